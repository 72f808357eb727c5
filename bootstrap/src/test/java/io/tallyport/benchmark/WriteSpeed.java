package io.tallyport.benchmark;

import io.tallyport.support.Adapter;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The speed of one ledger under each load that {@code --loads} names. */
final class WriteSpeed {
    private static final int IMPORTED = 50_000;

    /** Far more than the writer can remember. */
    private static final int MANY_ACCOUNTS = 300_000;

    private WriteSpeed() {}

    static void run(Bench bench, Adapter adapter) throws IOException {
        Optional<Pgledger> peer = Pgledger.of(bench, Bench.ACCOUNTS);
        try (Field field = Field.start(bench, adapter)) {
            Map<Bench.Service, Wallets> ledgers = new HashMap<>();
            for (Bench.Service service : field.services()) {
                ledgers.put(service, service.wallets());
                service.load(ledgers.get(service), Shape.RANDOM, Bench.CONNECTIONS, bench.warmUp());
            }
            for (String load : bench.list("loads")) {
                if (load.equals("large")) {
                    Map<Bench.Service, Wallets> large = new HashMap<>();
                    field.services()
                            .forEach(service ->
                                    large.put(service, new Wallets(service.jar().api(), "large", MANY_ACCOUNTS)));
                    hold(bench, field, load, large, Pgledger.of(bench, MANY_ACCOUNTS));
                    large.values().forEach(Wallets::assertBalancesMatchAnswers);
                } else {
                    hold(
                            bench,
                            field,
                            load,
                            ledgers,
                            peer.filter(rival -> !List.of("alone", "import", "hold-batch", "policy")
                                    .contains(load)));
                }
            }
            ledgers.values().forEach(Wallets::assertBalancesMatchAnswers);
        }
        System.out.println("Every balance agrees with the answers.");
    }

    private static void hold(
            Bench bench, Field field, String load, Map<Bench.Service, Wallets> ledgers, Optional<Pgledger> peer)
            throws IOException {
        Map<String, Contest.Run> runs = new LinkedHashMap<>();
        // The release has neither hold batches nor policies, so those are held against this build's plain requests.
        List<Bench.Service> services = load.equals("hold-batch") || load.equals("policy")
                ? field.services().subList(0, 1)
                : field.services();
        services.forEach(
                service -> runs.put(service.name(), () -> measure(bench, load, service, ledgers.get(service))));
        if (load.equals("hold-batch")) {
            runs.put("singly", () -> measure(bench, "holds", services.get(0), ledgers.get(services.get(0))));
        }
        if (load.equals("policy")) {
            runs.put("no policy", () -> measure(bench, "random", services.get(0), ledgers.get(services.get(0))));
        }
        peer.ifPresent(rival -> runs.put("pgledger", () -> rival.run(shape(load), bench.seconds())));
        Contest contest = new Contest(load);
        for (Map.Entry<String, Contest.Run> run : runs.entrySet()) {
            // Each load has code of its own to warm up.
            run.getValue().once();
            contest.enter(run.getKey(), run.getValue());
        }
        contest.hold(bench.runs());
    }

    private static Measure measure(Bench bench, String load, Bench.Service service, Wallets wallets)
            throws IOException {
        return switch (load) {
            case "random", "hot", "holds", "read", "large" ->
                service.load(wallets, shape(load), Bench.CONNECTIONS, bench.seconds());
            case "batch", "hold-batch" ->
                service.load(wallets, shape(load), bench.options().number("batch-connections"), bench.seconds());
            case "policy" -> wallets.underPolicy(() -> measure(bench, "random", service, wallets));
            case "alone" -> service.load(wallets, Shape.RANDOM, 1, bench.seconds());
            case "import" -> wallets.importTransfers(IMPORTED);
            default ->
                throw new IllegalArgumentException(
                        "--loads takes random, hot, alone, batch, import, holds, hold-batch, read, policy and large");
        };
    }

    private static Shape shape(String load) {
        return load.equals("large")
                ? Shape.RANDOM
                : Shape.valueOf(load.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
}
