package io.tallyport.benchmark;

import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Jar;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Whether reversing part of every leg of a 1,000-leg transfer gets slower as its reversals pile up. */
final class PartialReversals {
    private static final int REVERSALS = 80;

    private PartialReversals() {}

    static void run(Bench bench) {
        for (Adapter adapter : Adapter.values()) {
            try (Bench.Service service = bench.start(adapter.profile(), adapter);
                    Jar second = new Jar(adapter).on(service.login()).start()) {
                Api one = service.jar().api().newLedger("bench");
                Api other = second.api().under("/v1/ledgers/bench");
                one.open("a", "1000000");
                one.open("b", "0");
                slowdown(List.of(one, other));
                Bench.ratio(
                        adapter.profile() + ", last 5 of 80 reversals / first 5, one node",
                        slowdown(List.of(one)),
                        "about 1");
                Bench.ratio(
                        adapter.profile() + ", the same, two nodes in turn", slowdown(List.of(one, other)), "about 1");
            }
        }
    }

    private static double slowdown(List<Api> nodes) {
        String id = nodes.get(0)
                .move("/transfers", legs(i -> Api.leg("a", "b", "1")))
                .id();
        String parts = legs(i -> "{'index':" + i + ",'amount':'0.01'}");
        List<Double> times = new ArrayList<>();
        for (int i = 0; i < REVERSALS; i++) {
            long start = System.nanoTime();
            nodes.get(i % nodes.size())
                    .move("/transfers/" + id + "/reversals", parts)
                    .is(201);
            times.add((double) (System.nanoTime() - start));
        }
        return Measure.median(times.subList(REVERSALS - 5, REVERSALS), Double::doubleValue)
                / Measure.median(times.subList(0, 5), Double::doubleValue);
    }

    private static String legs(IntFunction<String> leg) {
        return IntStream.range(0, 1000).mapToObj(leg).collect(Collectors.joining(",", "{'legs':[", "]}"));
    }
}
