package io.tallyport.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Adapter;
import io.tallyport.support.Jar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** This build and the released jar, taking turns on one server. Each figure is the median of the paired ratios. */
final class AgainstRelease {
    static final String RELEASED = "../.release/bootstrap/target/tallyport.jar";

    private AgainstRelease() {}

    static void run(Bench bench, Adapter adapter) throws IOException {
        Path baseline = Path.of(bench.options().text("baseline"));
        assertThat(baseline).as("run .ci/build-release first").exists();
        try (Bench.Service released = bench.start("released", new Jar(adapter, baseline));
                Bench.Service current = bench.start("current", adapter)) {
            Map<Bench.Service, Wallets> ledgers = Map.of(released, released.wallets(), current, current.wallets());
            for (Bench.Service service : List.of(released, current)) {
                service.load(ledgers.get(service), Shape.RANDOM, Bench.CONNECTIONS, bench.warmUp());
                service.load(ledgers.get(service), Shape.BATCH, 4, bench.warmUp() / 4);
            }
            for (Shape shape : Shape.PLAIN) {
                int connections =
                        shape == Shape.BATCH ? bench.options().number("batch-connections") : Bench.CONNECTIONS;
                List<Double> ratios = new ArrayList<>();
                for (int run = 0; run < bench.runs(); run++) {
                    Map<Bench.Service, Measure> pair = new HashMap<>();
                    for (Bench.Service service :
                            run % 2 == 0 ? List.of(released, current) : List.of(current, released)) {
                        pair.put(service, service.load(ledgers.get(service), shape, connections, bench.seconds()));
                        System.err.println("  " + shape.label + ", " + service.name() + ": " + pair.get(service));
                    }
                    ratios.add(
                            pair.get(current).perSecond() / pair.get(released).perSecond());
                }
                Bench.ratio(
                        adapter.profile() + ", " + shape.label + ", this build / release",
                        Measure.median(ratios, Double::doubleValue),
                        "0.95");
            }
            ledgers.values().forEach(Wallets::assertBalancesMatchAnswers);
        }
    }
}
