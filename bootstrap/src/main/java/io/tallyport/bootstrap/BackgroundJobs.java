package io.tallyport.bootstrap;

import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.application.event.WebhookDelivery;
import io.tallyport.application.hold.HoldService;
import io.tallyport.application.imports.ImportThreads;
import io.tallyport.application.write.Daemons;
import io.tallyport.bootstrap.database.FrozenWriters;
import io.tallyport.bootstrap.database.YoungTables;
import io.tallyport.domain.ledger.LedgerId;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** What runs without a request. Every node runs all of it, and the database keeps nodes from doing anything twice. */
@Component
class BackgroundJobs implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundJobs.class);
    private static final int WEBHOOK_THREADS = 128;

    private final HoldService holds;
    private final WebhookDelivery webhooks;
    private final FrozenWriters frozenWriters;
    private final YoungTables youngTables;
    private final ImportThreads imports;
    private final Transactions transactions;
    private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(4, Daemons.named("job"));
    private final ExecutorService workers = Executors.newCachedThreadPool(Daemons.named("worker"));
    private final Set<String> delivering = ConcurrentHashMap.newKeySet();
    private final Set<LedgerId> expiring = ConcurrentHashMap.newKeySet();
    private volatile boolean running;

    BackgroundJobs(
            HoldService holds,
            WebhookDelivery webhooks,
            FrozenWriters frozenWriters,
            YoungTables youngTables,
            ImportThreads imports,
            Transactions transactions) {
        this.holds = holds;
        this.webhooks = webhooks;
        this.frozenWriters = frozenWriters;
        this.youngTables = youngTables;
        this.imports = imports;
        this.transactions = transactions;
    }

    @Override
    public void start() {
        running = true;
        every(
                1000,
                () -> holds.ledgersWithDue()
                        .forEach(ledger -> once(expiring, ledger, 16, () -> holds.expireDue(ledger))));
        every(
                250,
                () -> webhooks.due(2 * WEBHOOK_THREADS)
                        .forEach(webhook ->
                                once(delivering, webhook.id(), WEBHOOK_THREADS, () -> webhooks.deliver(webhook))));
        every(1000, frozenWriters::evict);
        every(1000, youngTables::analyse);
    }

    /** A thread for each ledger or receiver that has work, so that one that is stuck delays no other. */
    private <K> void once(Set<K> busy, K key, int limit, Runnable task) {
        if (busy.size() < limit && busy.add(key)) {
            workers.execute(() -> {
                try {
                    guarded(task);
                } finally {
                    busy.remove(key);
                }
            });
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // guarded() lets no exception reach the future.
    private void every(long millis, Runnable job) {
        timer.scheduleWithFixedDelay(() -> guarded(job), millis, millis, TimeUnit.MILLISECONDS);
    }

    private void guarded(Runnable job) {
        try {
            job.run();
        } catch (RuntimeException e) {
            if (!running || e instanceof UnavailableException || transactions.isTransient(e)) {
                LOG.debug("A background job will be tried again: {}", e.toString());
            } else {
                LOG.error("A background job failed, and will be tried again", e);
            }
        }
    }

    @Override
    public void stop() {
        running = false;
        timer.shutdown();
        workers.shutdown();
        imports.close();
        try {
            // A delivery that ends its turn gives up its lease, so the next start need not wait for that.
            workers.awaitTermination(3, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public boolean isRunning() {
        return running;
    }
}
