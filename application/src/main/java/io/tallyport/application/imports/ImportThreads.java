package io.tallyport.application.imports;

import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.application.write.Daemons;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The few threads that imports run on. */
public final class ImportThreads implements AutoCloseable {
    public static final int COUNT = 4;
    private static final long WAIT_SECONDS = 5;

    private final Semaphore free = new Semaphore(COUNT);
    private final ExecutorService threads = Executors.newFixedThreadPool(COUNT, Daemons.named("import"));

    /** Waits briefly for a free thread, runs {@code prepare} on this one, and then what that returns on the other. */
    void start(Supplier<Runnable> prepare) {
        try {
            if (!free.tryAcquire(WAIT_SECONDS, TimeUnit.SECONDS)) {
                throw new UnavailableException("This node is already running " + COUNT + " imports.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("The service is stopping.", e);
        }
        boolean handedOver = false;
        try {
            Runnable run = prepare.get();
            threads.execute(() -> {
                try {
                    run.run();
                } finally {
                    free.release();
                }
            });
            handedOver = true;
        } catch (RejectedExecutionException e) {
            throw new UnavailableException("The service is stopping.", e);
        } finally {
            if (!handedOver) {
                free.release();
            }
        }
    }

    /** Interrupts the imports, and waits for them to record that. */
    @Override
    public void close() {
        threads.shutdownNow();
        try {
            threads.awaitTermination(WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
