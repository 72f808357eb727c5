package io.tallyport.benchmark;

import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Adapter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Throughput of each adapter, of the same service without grouping, and of pgledger, taking turns. */
final class WriteSpeed {
    private static final String ALONE = "one client alone";
    private final Map<String, List<Measure>> runs = new LinkedHashMap<>();

    void run(Bench bench) throws IOException {
        String peerUrl = bench.options().text("pgledger");
        Pgledger peer = peerUrl.isEmpty() ? null : new Pgledger(new Login(peerUrl, null, null), Bench.ACCOUNTS);
        try (Bench.Service mybatis = bench.start("mybatis", Adapter.MYBATIS);
                Bench.Service jpa = bench.start("jpa", Adapter.JPA);
                Bench.Service baseline = bench.start("baseline", Adapter.MYBATIS, "--tallyport.writer.group-size=1")) {
            Map<Bench.Service, Wallets> services = new LinkedHashMap<>();
            for (Bench.Service service : List.of(mybatis, jpa, baseline)) {
                services.put(service, service.wallets());
                service.load(services.get(service), Shape.RANDOM, 1, bench.warmUp() / 2);
                service.load(services.get(service), Shape.RANDOM, Bench.CONNECTIONS, bench.warmUp());
            }
            for (int run = 0; run < bench.runs(); run++) {
                for (Bench.Service service : List.of(mybatis, baseline)) {
                    record(
                            ALONE,
                            service.name(),
                            service.load(services.get(service), Shape.RANDOM, 1, bench.seconds()));
                }
            }
            for (Shape shape : Shape.PLAIN) {
                for (int run = 0; run < bench.runs(); run++) {
                    for (Bench.Service service : shape == Shape.BATCH ? List.of(mybatis, jpa) : services.keySet()) {
                        int connections =
                                shape == Shape.BATCH ? bench.options().number("batch-connections") : Bench.CONNECTIONS;
                        record(
                                shape.label,
                                service.name(),
                                service.load(services.get(service), shape, connections, bench.seconds()));
                    }
                    if (peer != null) {
                        record(shape.label, "pgledger", peer.run(shape, bench.seconds()));
                    }
                }
            }
            services.values().forEach(Wallets::assertBalancesMatchAnswers);
        }
        report();
    }

    private void record(String load, String who, Measure measure) {
        runs.computeIfAbsent(load + ", " + who, key -> new ArrayList<>()).add(measure);
        System.err.println("  " + load + ", " + who + ": " + measure);
    }

    private void report() {
        runs.forEach((label, measures) -> Bench.print(label, Measure.median(measures)));
        ratio(Shape.RANDOM, "mybatis", "baseline", "3");
        ratio(Shape.HOT, "mybatis", "baseline", "8");
        ratio(Shape.RANDOM, "mybatis", "pgledger", "3");
        ratio(Shape.HOT, "mybatis", "pgledger", "8");
        ratio(Shape.BATCH, "mybatis", "pgledger", "4");
        ratio(Shape.RANDOM, "jpa", "mybatis", "0.6");
        ratio(Shape.HOT, "jpa", "mybatis", "0.6");
        Bench.ratio(
                ALONE + ", p50, mybatis / baseline",
                Measure.median(runs.get(ALONE + ", mybatis")).p50()
                        / Measure.median(runs.get(ALONE + ", baseline")).p50(),
                "at most 1.2");
        System.out.println("Every balance agrees with the answers.");
    }

    private void ratio(Shape shape, String who, String against, String target) {
        List<Measure> other = runs.get(shape.label + ", " + against);
        if (other != null) {
            Bench.ratio(
                    shape.label + ", " + who + " / " + against,
                    Measure.median(runs.get(shape.label + ", " + who)).perSecond()
                            / Measure.median(other).perSecond(),
                    target);
        }
    }
}
