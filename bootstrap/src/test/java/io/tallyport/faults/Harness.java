package io.tallyport.faults;

import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Adapter;
import io.tallyport.support.Options;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** What {@code .ci/faults} runs. docs/internals/faults.md describes it. */
public final class Harness {
    private static final Duration RECOVERY_TARGET = Duration.ofSeconds(15);

    private Harness() {}

    /** What went wrong, if anything did, and the longest recovery. */
    record Result(List<String> violations, Duration slowestRecovery) {}

    public static void main(String[] args) throws IOException, SQLException {
        Options options = Options.parse(
                args, Map.of("faults", "200", "seed", "1", "pgbouncer", "false", "url", "", "command", ""));
        boolean given = !options.text("url").isEmpty();
        if (given == options.text("command").isEmpty()) {
            throw new IllegalArgumentException("--url and --command go together");
        }
        List<Adapter> adapters = List.of(Adapter.values());
        int seed = options.number("seed");
        Result result;
        try (Cluster cluster = given
                ? new Cluster(adapters, new Login(options.text("url"), null, null))
                : new Cluster(adapters, Boolean.parseBoolean(options.text("pgbouncer")), jar -> jar)) {
            result = run(
                    cluster,
                    seed,
                    given
                            ? Collections.nCopies(options.number("faults"), Fault.COMMAND)
                            : Fault.plan(new Random(seed), options.number("faults")),
                    options.text("command"));
        }
        System.exit(result.violations().isEmpty() && result.slowestRecovery().compareTo(RECOVERY_TARGET) <= 0 ? 0 : 1);
    }

    static Result run(Cluster cluster, long seed, List<Fault> plan) throws IOException, SQLException {
        return run(cluster, seed, plan, "");
    }

    private static Result run(Cluster cluster, long seed, List<Fault> plan, String command)
            throws IOException, SQLException {
        Random random = new Random(seed);
        Traffic traffic = new Traffic(cluster.nodes, seed);
        Injector injector = new Injector(cluster, traffic, random, command);
        Map<Fault, List<Duration>> recoveries = new EnumMap<>(Fault.class);
        try {
            for (Fault fault : plan) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(300 + random.nextInt(500)));
                Duration recovery = injector.inject(fault);
                recoveries.computeIfAbsent(fault, key -> new ArrayList<>()).add(recovery);
                System.out.println(fault + ": writing again after " + recovery.toMillis() + " ms");
            }
        } finally {
            traffic.stop();
        }
        List<String> violations = new ArrayList<>(traffic.violations);
        violations.addAll(Reckoning.violations(
                cluster.nodes.get(0).api().under(Traffic.LEDGER), traffic.answers, traffic.schedules.get()));

        recoveries.forEach((fault, times) -> System.out.printf(
                Locale.ROOT,
                "%-15s %4d times, slowest recovery %5d ms%n",
                fault,
                times.size(),
                Collections.max(times).toMillis()));
        System.out.println("Seed " + seed + ": " + traffic.answers.size() + " commands, answers " + traffic.counts
                + ", " + violations.size() + " violations");
        violations.stream().limit(5).forEach(System.out::println);
        if (!violations.isEmpty()) {
            cluster.nodes.forEach(node -> node.log()
                    .lines()
                    .filter(line -> line.contains("ERROR") || line.matches("(Caused by|org\\.|java).*"))
                    .limit(12)
                    .forEach(System.out::println));
        }
        return new Result(
                violations,
                recoveries.values().stream()
                        .flatMap(List::stream)
                        .max(Comparator.naturalOrder())
                        .orElseThrow());
    }
}
