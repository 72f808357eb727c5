package io.tallyport.benchmark;

import io.tallyport.support.Adapter;
import io.tallyport.support.Postgres;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Throughput with 500,000 and with 5,000,000 transfers stored, taking turns, and the disk that a transfer takes. */
final class Growth {
    private Growth() {}

    static void run(Bench bench) throws IOException {
        try (Bench.Service small = bench.start("small", Adapter.MYBATIS);
                Bench.Service large = bench.start("large", Adapter.MYBATIS)) {
            Wallets many = fill(large, large.wallets(), 5_000_000);

            Wallets few = warmThenFill(bench, small);
            large.load(many, Shape.RANDOM, Bench.CONNECTIONS, bench.warmUp());
            List<Measure> onSmall = new ArrayList<>();
            List<Measure> onLarge = new ArrayList<>();
            for (int run = 0; run < bench.runs(); run++) {
                onSmall.add(small.load(few, Shape.RANDOM, Bench.CONNECTIONS, bench.seconds()));
                onLarge.add(large.load(many, Shape.RANDOM, Bench.CONNECTIONS, bench.seconds()));
            }
            few.assertBalancesMatchAnswers();
            many.assertBalancesMatchAnswers();
            Bench.print("random pairs from 500,000 stored", Measure.median(onSmall));
            Bench.print("random pairs from 5,000,000 stored", Measure.median(onLarge));
            Bench.ratio(
                    "5,000,000 / 500,000",
                    Measure.median(onLarge).perSecond()
                            / Measure.median(onSmall).perSecond(),
                    "0.8");
            Bench.ratio(
                    "bytes of disk per transfer, with indexes",
                    Postgres.sql(large.login()).queryForObject("""
                    select sum(pg_total_relation_size(oid)) / (select count(*) from transfers)
                    from pg_class where relkind = 'r' and relnamespace = current_schema()::regnamespace""", Double.class),
                    "at most 700");
        }
    }

    private static Wallets warmThenFill(Bench bench, Bench.Service service) throws IOException {
        Wallets wallets = service.wallets();
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(2L * bench.warmUp());
        Load.run(
                service.jar().port(),
                List.of(wallets),
                Shape.RANDOM,
                Bench.CONNECTIONS,
                () -> wallets.posted < 490_000 && System.nanoTime() < end);
        return fill(service, wallets, 500_000);
    }

    private static Wallets fill(Bench.Service service, Wallets wallets, long transfers) throws IOException {
        Load.run(service.jar().port(), List.of(wallets), Shape.BATCH, 4, () -> wallets.posted < transfers);
        return wallets;
    }
}
