package io.tallyport.application.imports;

import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.application.memory.MemoryBudget;
import io.tallyport.application.memory.Shares;
import io.tallyport.application.write.Daemons;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The few threads that imports run on. */
public final class ImportThreads implements AutoCloseable {
    /** For one ledger. A node runs half as many again. */
    public static final int COUNT = 4;

    /** What one chunk of rows may take. */
    public static final long CHUNK_BYTES = 4 << 20;

    private static final long WAIT_SECONDS = 5;

    private final Shares places = Shares.ofPlaces(COUNT * 3 / 2, COUNT, "imports");
    private final ExecutorService threads = Executors.newCachedThreadPool(Daemons.named("import"));
    private final MemoryBudget budget;

    /** @deprecated Give it the memory budget too. */
    @Deprecated(since = "1.2")
    public ImportThreads() {
        this(MemoryBudget.ofThisJvm());
    }

    public ImportThreads(MemoryBudget budget) {
        this.budget = budget;
    }

    /** Waits briefly for a free thread, runs {@code prepare} on this one, and then what that returns on the other. */
    void start(LedgerId ledger, Supplier<Runnable> prepare) {
        Shares.Lease place = places.open(ledger.value());
        Shares.Lease memory = budget.requests().open(ledger.value());
        boolean handedOver = false;
        try {
            place.growTo(1, Duration.ofSeconds(WAIT_SECONDS));
            // One chunk is being read while another is posted.
            memory.growTo(2 * CHUNK_BYTES, Duration.ofSeconds(WAIT_SECONDS));
            Runnable run = prepare.get();
            threads.execute(() -> {
                try (place;
                        memory) {
                    run.run();
                }
            });
            handedOver = true;
        } catch (RejectedExecutionException e) {
            throw new UnavailableException("The service is stopping.", e);
        } finally {
            if (!handedOver) {
                memory.close();
                place.close();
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
