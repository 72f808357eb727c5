package io.tallyport.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Adapter;
import io.tallyport.support.Jar;
import io.tallyport.support.Options;
import io.tallyport.support.Postgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The server and the settings of one benchmark. Each service gets a schema of its own, dropped when it closes. */
record Bench(Login server, Options options) {
    static final int ACCOUNTS = 10_000;
    static final int CONNECTIONS = 64;

    /** A running jar and its schema. */
    record Service(String name, Jar jar, Login login, String schema) implements AutoCloseable {
        Wallets wallets() {
            return new Wallets(jar.api(), "bench", ACCOUNTS);
        }

        Measure load(Wallets wallets, Shape shape, int connections, int seconds) throws IOException {
            return Load.run(jar.port(), List.of(wallets), shape, connections, seconds);
        }

        @Override
        public void close() {
            jar.close();
            jar.log()
                    .lines()
                    .filter(line -> line.contains("ERROR") || line.contains("OutOfMemory"))
                    .limit(3)
                    .forEach(System.out::println);
            Postgres.sql(login).execute("drop schema " + schema + " cascade");
        }
    }

    int seconds() {
        return options.number("seconds");
    }

    int runs() {
        return options.number("runs");
    }

    int warmUp() {
        return options.number("warm-up");
    }

    Service start(String name, Adapter adapter, String... arguments) {
        return start(name, new Jar(adapter), Path.of("../deploy"), arguments);
    }

    List<String> list(String option) {
        return Stream.of(options.text(option).split(","))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** On Citus, the schema is first distributed by the script in that build's {@code deploy} folder. */
    Service start(String name, Jar unstarted, Path deploy, String... arguments) {
        String schema = "bench_" + Long.toHexString(System.nanoTime());
        Postgres.sql(server).execute("create schema " + schema);
        Login login = new Login(
                server.url() + (server.url().contains("?") ? "&" : "?") + "currentSchema=" + schema,
                server.user(),
                server.password());
        Jar jar = unstarted
                .on(login)
                .withOptions(Arrays.stream(options.text("java-options").split(" "))
                        .filter(option -> !option.isEmpty())
                        .toArray(String[]::new));
        if (!Postgres.sql(server)
                .queryForList("select from pg_extension where extname = 'citus'")
                .isEmpty()) {
            assertThat(jar.launch("migrate").exitCode()).as(jar::log).isZero();
            try {
                Postgres.sql(login)
                        .execute(Files.readString(deploy.resolve("citus.sql").normalize()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return new Service(name, jar.start(arguments), login, schema);
    }

    static void print(String label, Object figure) {
        System.out.printf(Locale.ROOT, "%-56s %s%n", label, figure);
    }

    static void ratio(String label, double ratio, String target) {
        print(label, String.format(Locale.ROOT, "%8.2f    (target %s)", ratio, target));
    }
}
