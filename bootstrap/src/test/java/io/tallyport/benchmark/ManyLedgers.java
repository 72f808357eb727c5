package io.tallyport.benchmark;

import io.tallyport.support.Adapter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;

/** A hundred busy ledgers: how evenly they are served, and with how many threads and connections. */
final class ManyLedgers {
    private static final int LEDGERS = 100;

    private ManyLedgers() {}

    static void run(Bench bench) throws IOException {
        try (Bench.Service service = bench.start("mybatis", Adapter.MYBATIS)) {
            List<Wallets> ledgers = IntStream.range(0, LEDGERS)
                    .mapToObj(i -> new Wallets(service.jar().api(), "bench-" + i, Bench.ACCOUNTS / LEDGERS))
                    .toList();
            Load.run(service.jar().port(), ledgers, Shape.RANDOM, 2 * LEDGERS, bench.warmUp());
            ledgers.forEach(ledger -> ledger.posted = 0);
            List<Measure> runs = new ArrayList<>();
            for (int run = 0; run < bench.runs(); run++) {
                runs.add(Load.run(service.jar().port(), ledgers, Shape.RANDOM, 2 * LEDGERS, bench.seconds()));
            }
            LongSummaryStatistics served =
                    ledgers.stream().mapToLong(ledger -> ledger.posted).summaryStatistics();
            Bench.print("100 ledgers, 200 connections", Measure.median(runs));
            Bench.ratio(
                    "least served ledger / most served", (double) served.getMin() / served.getMax(), "none starves");
            service.jar()
                    .api()
                    .get("/actuator/prometheus")
                    .body()
                    .lines()
                    .filter(line -> line.startsWith("jvm_threads_peak") || line.startsWith("hikaricp_connections{"))
                    .forEach(System.out::println);
            ledgers.forEach(Wallets::assertBalancesMatchAnswers);
        }
    }
}
