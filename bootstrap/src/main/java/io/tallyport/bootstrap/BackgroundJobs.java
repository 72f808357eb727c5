package io.tallyport.bootstrap;

import io.tallyport.application.approval.ApprovalService;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.application.event.WebhookDelivery;
import io.tallyport.application.hold.HoldService;
import io.tallyport.application.imports.ImportThreads;
import io.tallyport.application.report.BalanceMarks;
import io.tallyport.application.schedule.ScheduleService;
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
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationContext;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** What runs without a request. Every node runs all of it, and the database keeps nodes from doing anything twice. */
@Component
class BackgroundJobs implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundJobs.class);
    private static final int WEBHOOK_THREADS = 128;

    private final HoldService holds;
    private final ScheduleService schedules;
    private final BalanceMarks marks;
    private final ApprovalService approvals;
    private final ObjectProvider<WebhookDelivery> deliveries;
    private final FrozenWriters frozenWriters;
    private final YoungTables youngTables;
    private final ImportThreads imports;
    private final Transactions transactions;
    private ScheduledExecutorService timer = newTimer();
    private ExecutorService workers = newWorkers();
    private ExecutorService scheduler = newScheduler();
    private final Set<String> delivering = ConcurrentHashMap.newKeySet();
    private final Set<LedgerId> expiring = ConcurrentHashMap.newKeySet();
    private final Set<LedgerId> scheduling = ConcurrentHashMap.newKeySet();
    private final ApplicationContext context;
    private volatile boolean running;

    BackgroundJobs(
            HoldService holds,
            ScheduleService schedules,
            ObjectProvider<WebhookDelivery> deliveries,
            FrozenWriters frozenWriters,
            YoungTables youngTables,
            ImportThreads imports,
            BalanceMarks marks,
            ApprovalService approvals,
            Transactions transactions,
            ApplicationContext context) {
        this.marks = marks;
        this.approvals = approvals;
        this.context = context;
        this.holds = holds;
        this.schedules = schedules;
        this.deliveries = deliveries;
        this.frozenWriters = frozenWriters;
        this.youngTables = youngTables;
        this.imports = imports;
        this.transactions = transactions;
    }

    private static ScheduledExecutorService newTimer() {
        return Executors.newScheduledThreadPool(5, Daemons.named("job"));
    }

    private static ExecutorService newWorkers() {
        return Executors.newCachedThreadPool(Daemons.named("worker"));
    }

    private static ExecutorService newScheduler() {
        return Executors.newFixedThreadPool(4, Daemons.named("schedule"));
    }

    /** A host may stop its context and start it again, as Spring's test framework does between classes. */
    @Override
    public void start() {
        if (timer.isShutdown()) {
            timer = newTimer();
            workers = newWorkers();
            scheduler = newScheduler();
            scheduling.clear();
        }
        running = true;
        every(
                1000,
                () -> holds.ledgersWithDue()
                        .forEach(ledger -> once(expiring, ledger, 16, () -> holds.expireDue(ledger))));
        every(
                500,
                () -> schedules.ledgersWithDue().stream()
                        .filter(scheduling::add)
                        .forEach(this::runSchedules));
        deliveries.ifAvailable(webhooks -> every(
                250,
                () -> webhooks.due(2 * WEBHOOK_THREADS)
                        .forEach(webhook ->
                                once(delivering, webhook.id(), WEBHOOK_THREADS, () -> webhooks.deliver(webhook)))));
        every(250, () -> {
            while (running && marks.markNext()) {
                LOG.debug("An account has new balance marks");
            }
        });
        every(1000, approvals::expireDue);
        every(1000, frozenWriters::evict);
        every(1000, youngTables::analyse);
    }

    /** A ledger gets one round and then goes to the back of the line, so that a large one holds up no small one. */
    private void runSchedules(LedgerId ledger) {
        scheduler.execute(() -> {
            AtomicBoolean more = new AtomicBoolean();
            guarded(() -> more.set(running && schedules.runDue(ledger)));
            if (more.get() && running) {
                runSchedules(ledger);
            } else {
                scheduling.remove(ledger);
            }
        });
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
        scheduler.shutdown();
        try {
            // A delivery that ends its turn gives up its lease, so the next start need not wait for that.
            workers.awaitTermination(3, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Imports end for good, so only when this context closes. */
    @EventListener
    void close(ContextClosedEvent event) {
        if (event.getApplicationContext().equals(context)) {
            imports.close();
        }
    }

    @Override
    public boolean isRunning() {
        return running;
    }
}
