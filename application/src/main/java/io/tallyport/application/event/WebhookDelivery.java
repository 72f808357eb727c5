package io.tallyport.application.event;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.memory.MemoryBudget;
import io.tallyport.application.memory.Shares;
import io.tallyport.application.paging.Scan;
import io.tallyport.application.time.SandboxClock;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.Event;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/**
 * Sends each webhook its events in order, at least once, outside any transaction.
 *
 * <p>A node takes a webhook by moving its due time forward, as a lease, and renews that as it records progress. If the
 * node dies the lease runs out, and any node goes on from the last progress recorded.
 */
@ApplicationService
public class WebhookDelivery {
    private static final Duration LEASE = Duration.ofSeconds(20);
    private static final Duration MAX_BACKOFF = Duration.ofMinutes(5);
    private static final Duration MAX_ASKED_WAIT = Duration.ofDays(1);
    /** A turn ends after this long, so it ends well inside its lease, and a slow receiver gives up its thread. */
    private static final Duration TURN = Duration.ofSeconds(2);

    /** Events are read a few at a time, since they stay in memory for as long as a receiver hangs. */
    private static final long BYTES_PER_READ = 96 << 10;

    private final WebhookStore webhooks;
    private final EventFeed feed;
    private final WebhookSender sender;
    private final Transactions transactions;
    private final Clock clock;
    private final MemoryBudget budget;

    /** @deprecated Give it the memory budget too. */
    @Deprecated(since = "1.2")
    public WebhookDelivery(
            WebhookStore webhooks, EventFeed feed, WebhookSender sender, Transactions transactions, Clock clock) {
        this(webhooks, feed, sender, transactions, clock, MemoryBudget.ofThisJvm());
    }

    public WebhookDelivery(
            WebhookStore webhooks,
            EventFeed feed,
            WebhookSender sender,
            Transactions transactions,
            Clock clock,
            MemoryBudget budget) {
        this.webhooks = webhooks;
        this.feed = feed;
        this.sender = sender;
        this.transactions = transactions;
        this.clock = SandboxClock.real(clock);
        this.budget = budget;
    }

    @Boundary(readOnly = true)
    public List<Webhook> due(int limit) {
        return webhooks.due(now(), limit);
    }

    /** Takes one turn at a webhook that {@link #due} returned, unless another node was quicker. */
    @Boundary(propagation = Propagation.NEVER)
    public void deliver(Webhook webhook) {
        Webhook.Progress start = webhook.progress();
        Instant lease = now().plus(LEASE);
        if (!advance(
                webhook,
                start.dueAt(),
                new Webhook.Progress(start.deliveredThrough(), start.failures(), lease, start.lastError()))) {
            return;
        }
        long deadline = System.nanoTime() + TURN.toNanos();
        long delivered = start.deliveredThrough();
        boolean more = true;
        while (more && deadline - System.nanoTime() > 0) {
            try (Shares.Lease memory =
                    budget.deliveries().take(webhook.ledger().value(), Footprint.LARGEST_EVENT, TURN)) {
                EventFeed.Batch batch = feed.readWithin(
                        webhook.ledger(),
                        delivered,
                        delivered == start.deliveredThrough() && start.failures() > 0 ? 1 : Scan.PAGE,
                        BYTES_PER_READ);
                memory.shrinkTo(batch.events().stream()
                        .mapToLong(event -> Footprint.of(event.fact()))
                        .sum());
                for (Event event : batch.events()) {
                    WebhookSender.Failure failure = webhook.wants(event.fact().type())
                            ? sender.deliver(webhook, event).orElse(null)
                            : null;
                    if (failure != null) {
                        int earlier = delivered == start.deliveredThrough() ? start.failures() : 0;
                        advance(
                                webhook,
                                lease,
                                new Webhook.Progress(
                                        delivered, earlier + 1, nextTry(failure, earlier), failure.error()));
                        return;
                    }
                    delivered = event.sequence();
                    if (deadline - System.nanoTime() <= 0) {
                        break;
                    }
                }
                more = !batch.events().isEmpty() && delivered < batch.head();
            } catch (UnavailableException noMemory) {
                more = false;
            }
        }
        boolean moved = delivered > start.deliveredThrough();
        advance(
                webhook,
                lease,
                new Webhook.Progress(delivered, moved ? 0 : start.failures(), now(), moved ? null : start.lastError()));
    }

    private boolean advance(Webhook webhook, Instant expectedDueAt, Webhook.Progress progress) {
        return transactions.call(
                TransactionSpec.REQUIRED.withIsolation(Isolation.READ_COMMITTED),
                scope -> webhooks.advance(webhook.ledger(), webhook.id(), expectedDueAt, progress));
    }

    private Instant nextTry(WebhookSender.Failure failure, int earlierFailures) {
        if (failure.gone()) {
            return Webhook.NEVER;
        }
        Instant now = now();
        Instant usual = now.plusSeconds(Math.min(MAX_BACKOFF.toSeconds(), 1L << Math.min(earlierFailures, 20)));
        Instant asked =
                Collections.min(List.of(requireNonNullElse(failure.retryAt(), usual), now.plus(MAX_ASKED_WAIT)));
        return asked.isAfter(usual) ? Times.micros(asked) : usual;
    }

    private Instant now() {
        return Times.micros(clock.instant());
    }
}
