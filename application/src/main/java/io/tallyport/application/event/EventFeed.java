package io.tallyport.application.event;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.application.memory.Budget;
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
        check(after, wait);
        if (!wait.isZero()) {
            poll(ledger, after, wait);
        }
        return load(ledger, after, limit, Budget.PAGE);
    }

    /** Only waits, so that a caller can take the memory for a page once there is something to read. */
    @Boundary(propagation = Propagation.NEVER)
    public void await(LedgerId ledger, long after, Duration wait) {
        check(after, wait);
        poll(ledger, after, wait);
    }

    /** Reads one event, if there is one, and as many more as fit in {@code bytes}. */
    @Boundary(propagation = Propagation.NEVER)
    public Batch readWithin(LedgerId ledger, long after, int limit, long bytes) {
        return load(ledger, after, limit, bytes);
    }

    private static void check(long after, Duration wait) {
        if (after < 0) {
            throw Rejection.invalid("after", "must be 0 or more");
        }
        if (wait.isNegative() || wait.compareTo(MAX_WAIT) > 0) {
            throw Rejection.invalid("wait", "must be from 0 to " + MAX_WAIT.toSeconds() + " seconds");
        }
    }

    private void poll(LedgerId ledger, long after, Duration wait) {
        long deadline = System.nanoTime() + wait.toNanos();
        while (transactions.call(
                                TransactionSpec.REQUIRED.asReadOnly(),
                                scope -> ledgers.require(ledger).sequence())
                        <= after
                && !stopping
                && deadline - System.nanoTime() > 0
                && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    private Batch load(LedgerId ledger, long after, int limit, long bytes) {
        return transactions.call(TransactionSpec.REQUIRED.asReadOnly(), scope -> {
            long head = ledgers.require(ledger).sequence();
            return new Batch(
                    head <= after
                            ? List.of()
                            : journal.read(ledger, after, Math.min(head, after + limit), bytes)
                                    .events(),
                    head);
        });
    }

    /** Answers the readers that wait, so that they do not hold up a shutdown. */
    public void stopWaiting() {
        stopping = true;
    }
}
