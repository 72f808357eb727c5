package io.tallyport.application.event;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A ledger's events in order. Sequences are committed in order, so a reader that follows them misses none. */
@ApplicationService
public class EventFeed {
    public static final Duration MAX_WAIT = Duration.ofSeconds(60);
    private static final Duration POLL = Duration.ofMillis(100);

    private final LedgerStore ledgers;
    private final Journal journal;
    private final Transactions transactions;
    private volatile boolean stopping;

    /** Events, and the ledger's last sequence when they were read. */
    public record Batch(List<Event> events, long head) {}

    public EventFeed(LedgerStore ledgers, Journal journal, Transactions transactions) {
        this.ledgers = ledgers;
        this.journal = journal;
        this.transactions = transactions;
    }

    /** Waits up to {@code wait} for there to be an event, holding no connection meanwhile. Any node may write it. */
    @Boundary(propagation = Propagation.NEVER)
    public Batch read(LedgerId ledger, long after, int limit, Duration wait) {
        if (after < 0) {
            throw Rejection.invalid("after", "must be 0 or more");
        }
        if (wait.isNegative() || wait.compareTo(MAX_WAIT) > 0) {
            throw Rejection.invalid("wait", "must be from 0 to " + MAX_WAIT.toSeconds() + " seconds");
        }
        long deadline = System.nanoTime() + wait.toNanos();
        while (true) {
            Batch batch = transactions.call(TransactionSpec.REQUIRED.asReadOnly(), scope -> {
                long head = ledgers.require(ledger).sequence();
                return new Batch(
                        head <= after
                                ? List.of()
                                : journal.read(ledger, after, Math.min(head, after + limit))
                                        .events(),
                        head);
            });
            if (!batch.events().isEmpty()
                    || stopping
                    || deadline - System.nanoTime() <= 0
                    || Thread.currentThread().isInterrupted()) {
                return batch;
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    /** Answers the readers that wait, so that they do not hold up a shutdown. */
    public void stopWaiting() {
        stopping = true;
    }
}
