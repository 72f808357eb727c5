package io.tallyport.application.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WriterThreadsTest {
    @Test
    @Timeout(30)
    void aJobsNextTurnStaysOnItsThreadAndBehindThoseThatWait() throws InterruptedException {
        WriterThreads turns = new WriterThreads(1);
        List<String> order = new CopyOnWriteArrayList<>();
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Function<String, Runnable> job = name -> () -> {
            order.add(name);
            threads.add(Thread.currentThread());
        };
        turns.execute(() -> {
            job.apply("busy").run();
            turns.execute(job.apply("other"));
            turns.executeNext(job.apply("busy again"));
        });
        turns.close(Duration.ofSeconds(20));
        assertThat(order).containsExactly("busy", "other", "busy again");
        assertThat(threads).hasSize(1);
    }
}
