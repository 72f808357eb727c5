package io.tallyport.application.write;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The writer's threads. Jobs take turns on a fixed number of them, first come, first served.
 *
 * <p>Unlike a fixed pool, it prefers the thread that ran last. That thread gets the connection that it had last, so a
 * busy ledger keeps to one PostgreSQL process, whose caches are warm.
 */
final class WriterThreads {
    private final int limit;
    private final Deque<Runnable> waiting = new ArrayDeque<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(Daemons.named("writer"));
    private int running;

    WriterThreads(int limit) {
        this.limit = limit;
    }

    /** For a running job to hand in its own next turn, which wakes no other thread. */
    synchronized void executeNext(Runnable job) {
        waiting.addLast(job);
    }

    void execute(Runnable job) {
        synchronized (this) {
            if (running == limit) {
                waiting.addLast(job);
                return;
            }
            running++;
        }
        threads.execute(() -> work(job));
    }

    private void work(Runnable first) {
        Runnable job = first;
        try {
            while (job != null) {
                job.run();
                job = next();
            }
        } finally {
            // A thread that dies hands its place to another.
            Runnable next = job == null ? null : next();
            if (next != null) {
                threads.execute(() -> work(next));
            }
        }
    }

    private synchronized @Nullable Runnable next() {
        Runnable job = waiting.pollFirst();
        running -= job == null ? 1 : 0;
        return job;
    }

    /** Starts no more threads, and waits for the jobs that it has. */
    void close(Duration patience) throws InterruptedException {
        threads.shutdown();
        threads.awaitTermination(patience.toMillis(), TimeUnit.MILLISECONDS);
    }
}
