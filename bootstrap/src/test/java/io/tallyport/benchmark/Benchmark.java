package io.tallyport.benchmark;

import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Adapter;
import io.tallyport.support.Options;
import io.tallyport.support.Postgres;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** What {@code ./benchmark} runs. */
public final class Benchmark {
    private Benchmark() {}

    public static void main(String[] args) throws IOException {
        Options options = Options.parse(
                args,
                Map.of(
                        "url",
                        "",
                        "pgledger",
                        "",
                        "seconds",
                        "10",
                        "runs",
                        "3",
                        "warm-up",
                        "40",
                        "batch-connections",
                        "64",
                        "baseline",
                        AgainstRelease.RELEASED,
                        "lead",
                        "90",
                        "java-options",
                        ""));
        Login server = options.text("url").isEmpty() ? Postgres.embedded() : new Login(options.text("url"), null, null);
        Bench bench = new Bench(server, options);
        System.out.println(Runtime.getRuntime().availableProcessors() + " cores, Java "
                + Runtime.version().feature() + ", "
                + Postgres.sql(server)
                        .queryForObject(
                                "select 'PostgreSQL ' || current_setting('server_version') || ', fsync ' || current_setting('fsync') || ', shared_buffers ' || current_setting('shared_buffers')",
                                String.class));
        for (String part : options.words().isEmpty() ? List.of("writes") : options.words()) {
            switch (part) {
                case "writes" -> new WriteSpeed().run(bench);
                case "growth" -> Growth.run(bench);
                case "ledgers" -> ManyLedgers.run(bench);
                case "books" -> BooksScale.run(bench, Adapter.MYBATIS);
                case "books-jpa" -> BooksScale.run(bench, Adapter.JPA);
                case "finance" -> FinanceScale.run(bench, Adapter.MYBATIS);
                case "finance-jpa" -> FinanceScale.run(bench, Adapter.JPA);
                case "console" -> ConsoleScale.run(bench, Adapter.MYBATIS);
                case "console-jpa" -> ConsoleScale.run(bench, Adapter.JPA);
                case "release" -> AgainstRelease.run(bench, Adapter.MYBATIS);
                case "release-jpa" -> AgainstRelease.run(bench, Adapter.JPA);
                case "closing" -> ClosingUnderLoad.run(bench, Adapter.MYBATIS);
                case "closing-jpa" -> ClosingUnderLoad.run(bench, Adapter.JPA);
                case "templates" -> RulesSpeed.templates(bench, Adapter.MYBATIS);
                case "templates-jpa" -> RulesSpeed.templates(bench, Adapter.JPA);
                case "schedules" -> RulesSpeed.schedules(bench, Adapter.MYBATIS);
                case "schedules-jpa" -> RulesSpeed.schedules(bench, Adapter.JPA);
                case "reversals" -> PartialReversals.run(bench);
                default ->
                    throw new IllegalArgumentException(
                            "The parts are writes, growth, ledgers, reversals, and books, finance, console, release, closing, templates and schedules, each also with -jpa");
            }
        }
        System.exit(0);
    }
}
