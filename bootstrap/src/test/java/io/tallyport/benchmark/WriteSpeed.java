package io.tallyport.benchmark;

import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Adapter;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The speed of one ledger under each load that {@code --loads} names. */
final class WriteSpeed {
    private static final int IMPORTED = 50_000;

    private WriteSpeed() {}

    static void run(Bench bench, Adapter adapter) throws IOException {
        String peerUrl = bench.options().text("pgledger");
        Pgledger peer = peerUrl.isEmpty() ? null : new Pgledger(new Login(peerUrl, null, null), Bench.ACCOUNTS);
        try (Field field = Field.start(bench, adapter)) {
            Map<Bench.Service, Wallets> ledgers = new HashMap<>();
            for (Bench.Service service : field.services()) {
                ledgers.put(service, service.wallets());
                service.load(ledgers.get(service), Shape.RANDOM, Bench.CONNECTIONS, bench.warmUp());
            }
            for (String load : bench.list("loads")) {
                Contest contest =
                        field.contest(load, service -> () -> measure(bench, load, service, ledgers.get(service)));
                if (peer != null && List.of("random", "hot", "batch").contains(load)) {
                    contest.enter("pgledger", () -> peer.run(shape(load), bench.seconds()));
                }
                for (Bench.Service service : field.services()) {
                    // Each load has code of its own to warm up.
                    measure(bench, load, service, ledgers.get(service));
                }
                contest.hold(bench.runs());
            }
            ledgers.values().forEach(Wallets::assertBalancesMatchAnswers);
        }
        System.out.println("Every balance agrees with the answers.");
    }

    private static Measure measure(Bench bench, String load, Bench.Service service, Wallets wallets)
            throws IOException {
        return switch (load) {
            case "random", "hot" -> service.load(wallets, shape(load), Bench.CONNECTIONS, bench.seconds());
            case "batch" ->
                service.load(wallets, Shape.BATCH, bench.options().number("batch-connections"), bench.seconds());
            case "alone" -> service.load(wallets, Shape.RANDOM, 1, bench.seconds());
            case "import" -> wallets.importTransfers(IMPORTED);
            default -> throw new IllegalArgumentException("--loads takes random, hot, alone, batch and import");
        };
    }

    private static Shape shape(String load) {
        return Shape.valueOf(load.toUpperCase(Locale.ROOT));
    }
}
