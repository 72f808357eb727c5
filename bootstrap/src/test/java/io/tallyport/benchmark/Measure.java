package io.tallyport.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.HdrHistogram.Histogram;

/** One run's throughput, and its latencies in milliseconds. */
record Measure(double perSecond, double p50, double p99) {
    static Measure of(long transfers, long nanos, Histogram micros) {
        return new Measure(
                transfers * 1e9 / nanos, micros.getValueAtPercentile(50) / 1e3, micros.getValueAtPercentile(99) / 1e3);
    }

    static Measure median(List<Measure> runs) {
        return new Measure(median(runs, Measure::perSecond), median(runs, Measure::p50), median(runs, Measure::p99));
    }

    static <T> double median(List<T> runs, ToDoubleFunction<T> figure) {
        return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%,8.0f /s   p50 %8.2f ms   p99 %8.2f ms", perSecond, p50, p99);
    }
}
