package io.tallyport.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One load, which this build and its rivals take in turn. Each ratio is the median of those of the same round. */
final class Contest {
    /** One run of one contestant. */
    @FunctionalInterface
    interface Run {
        Measure once() throws IOException;
    }

    private final String label;
    private final Map<String, Run> contestants = new LinkedHashMap<>();

    Contest(String label) {
        this.label = label;
    }

    /** The first to enter is compared with the others. */
    void enter(String name, Run run) {
        contestants.put(name, run);
    }

    void hold(int rounds) throws IOException {
        List<String> order = new ArrayList<>(contestants.keySet());
        String ours = order.get(0);
        Map<String, List<Measure>> runs = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            for (String name : order) {
                Measure measure = contestants.get(name).once();
                runs.computeIfAbsent(name, key -> new ArrayList<>()).add(measure);
                System.err.println("  " + label + ", " + name + ": " + measure);
            }
            Collections.rotate(order, 1);
        }
        runs.forEach((name, measures) -> Bench.print(label + ", " + name, Measure.median(measures)));
        runs.forEach((name, theirs) -> {
            if (!name.equals(ours)) {
                Bench.print(
                        label + ", " + ours + " / " + name,
                        "speed " + ratio(runs.get(ours), theirs, Measure::perSecond) + ", p50 "
                                + ratio(runs.get(ours), theirs, Measure::p50));
            }
        });
    }

    private static String ratio(List<Measure> ours, List<Measure> theirs, ToDoubleFunction<Measure> figure) {
        double[] ratios = IntStream.range(0, ours.size())
                .mapToDouble(i -> figure.applyAsDouble(ours.get(i)) / figure.applyAsDouble(theirs.get(i)))
                .sorted()
                .toArray();
        return String.format(
                Locale.ROOT, "%.2f (%.2f to %.2f)", ratios[ratios.length / 2], ratios[0], ratios[ratios.length - 1]);
    }
}
