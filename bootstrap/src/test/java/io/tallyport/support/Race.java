package io.tallyport.support;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs tasks at the same moment, each on a thread of its own. */
public final class Race {
    /** One contestant. */
    @FunctionalInterface
    public interface Task<T> {
        T run(int index) throws Exception;
    }

    private Race() {}

    public static <T> List<T> run(int count, Task<T> task) {
        return run(count, Duration.ofMinutes(5), task);
    }

    public static <T> List<T> run(int count, Duration limit, Task<T> task) {
        ExecutorService threads = Executors.newFixedThreadPool(count);
        CyclicBarrier start = new CyclicBarrier(count);
        try {
            List<Future<T>> futures = IntStream.range(0, count)
                    .mapToObj(index -> threads.submit(() -> {
                        start.await();
                        return task.run(index);
                    }))
                    .toList();
            List<T> results = new ArrayList<>();
            for (Future<T> future : futures) {
                results.add(future.get(limit.toSeconds(), TimeUnit.SECONDS));
            }
            return results;
        } catch (InterruptedException | ExecutionException | TimeoutException e) {
            throw new AssertionError(e);
        } finally {
            threads.shutdownNow();
        }
    }

    /** How many requests got each status and code. */
    public static Map<String, Long> outcomes(int count, Task<Api.Answer> task) {
        return run(count, task).stream().collect(Collectors.groupingBy(Api.Answer::outcome, Collectors.counting()));
    }
}
