package io.tallyport.application.write;

import io.tallyport.application.attempt.AttemptService;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Request;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Group commit. Requests that wait for the same ledger go to the writer together, and are answered after its commit.
 *
 * <p>A fixed pool of threads serves all ledgers. A ledger gets one group and then goes to the back of the line, so none
 * starves, and one that is stuck holds a thread only for a lock timeout at a time.
 */
public final class WriteQueue implements AutoCloseable {
    private static final long BACKOFF_MILLIS = 20;

    private final GroupWriter writer;
    private final AttemptService attempts;
    private final Transactions transactions;
    private final WriteObserver observer;
    private final WriteLimits limits;
    private final Lanes lanes;
    private final Map<LedgerId, Integer> callers = new ConcurrentHashMap<>();
    private final ExecutorService threads;

    public WriteQueue(
            GroupWriter writer,
            AttemptService attempts,
            Transactions transactions,
            WriteObserver observer,
            WriteLimits limits) {
        this.writer = writer;
        this.attempts = attempts;
        this.transactions = transactions;
        this.observer = observer;
        this.limits = limits;
        this.lanes = new Lanes(limits);
        // The pool replaces a thread that dies.
        this.threads = Executors.newFixedThreadPool(limits.threads(), Daemons.named("writer"));
    }

    List<Reply<?>> submit(LedgerId ledger, List<Request<?>> requests) {
        Ticket ticket = new Ticket(requests);
        int waiting = callers.merge(ledger, 1, Integer::sum);
        try {
            Lanes.Admission admission = waiting > limits.callers() ? Lanes.Admission.FULL : lanes.offer(ledger, ticket);
            if (admission == Lanes.Admission.FULL) {
                throw overloaded("The write queue of ledger " + ledger + " is full.");
            }
            if (admission == Lanes.Admission.NEW_LANE) {
                threads.execute(() -> drain(ledger));
            }
            return ticket.awaitReplies(limits.timeout())
                    .orElseThrow(() -> overloaded("Ledger " + ledger + " did not answer in time."));
        } finally {
            callers.computeIfPresent(ledger, (id, count) -> count == 1 ? null : count - 1);
        }
    }

    private UnavailableException overloaded(String message) {
        observer.overloaded();
        return new UnavailableException(message);
    }

    private void drain(LedgerId ledger) {
        List<Ticket.Pending> group = lanes.take(ledger);
        List<Ticket.Pending> again = List.of();
        try {
            giveUp(
                    ledger,
                    group.stream().filter(Ticket.Pending::isAbandoned).toList(),
                    new UnavailableException("The caller stopped waiting."));
            again = commit(ledger, unanswered(group));
        } catch (Error fatal) {
            Reply<?> reply = new Reply.Thrown<>(new UnavailableException("The writer was restarted.", fatal));
            group.forEach(pending -> pending.answer(reply));
            throw fatal;
        } finally {
            List<Ticket.Pending> answered =
                    group.stream().filter(Ticket.Pending::isAnswered).toList();
            // The next group starts first: waking this one's callers takes a while, and needs no lock.
            if (lanes.finish(ledger, again)) {
                threads.execute(() -> drain(ledger));
            }
            answered.forEach(Ticket.Pending::release);
        }
    }

    /** Commits a group, and returns the part of it that is to be tried again. */
    private List<Ticket.Pending> commit(LedgerId ledger, List<Ticket.Pending> group) {
        if (group.isEmpty()) {
            return group;
        }
        List<Reply<?>> replies;
        try {
            replies = writer.write(ledger, requestsOf(group));
        } catch (RuntimeException failure) {
            return transactions.isTransient(failure) ? retry(ledger, group, failure) : isolate(ledger, group, failure);
        }
        for (int i = 0; i < group.size(); i++) {
            group.get(i).answer(replies.get(i));
        }
        observer.committed(group.size());
        return List.of();
    }

    /** Safe even if a commit's outcome is unknown, because the next try finds the idempotency keys that it stored. */
    private List<Ticket.Pending> retry(LedgerId ledger, List<Ticket.Pending> group, RuntimeException failure) {
        group.forEach(pending -> pending.attempts++);
        giveUp(
                ledger,
                group.stream()
                        .filter(pending -> pending.attempts >= limits.attempts())
                        .toList(),
                new UnavailableException("The database is busy or out of reach.", failure));
        List<Ticket.Pending> again = unanswered(group);
        if (!again.isEmpty()) {
            observer.retried(ledger, failure);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(BACKOFF_MILLIS * again.get(0).attempts));
        }
        return again;
    }

    /** Halves the group until the command that breaks it fails alone. */
    private List<Ticket.Pending> isolate(LedgerId ledger, List<Ticket.Pending> group, RuntimeException failure) {
        if (group.size() == 1) {
            giveUp(ledger, group, failure);
            return List.of();
        }
        int half = group.size() / 2;
        if (commit(ledger, group.subList(0, half)).isEmpty()) {
            commit(ledger, group.subList(half, group.size()));
        }
        return unanswered(group);
    }

    private void giveUp(LedgerId ledger, List<Ticket.Pending> failed, RuntimeException failure) {
        if (!failed.isEmpty()) {
            logFailure(ledger, requestsOf(failed), failure);
            failed.forEach(pending -> pending.answer(new Reply.Thrown<>(failure)));
        }
    }

    /** For a caller who still holds a connection, and must not wait for a second. */
    void logFailureLater(LedgerId ledger, List<Request<?>> requests, RuntimeException failure) {
        threads.execute(() -> logFailure(ledger, requests, failure));
    }

    private void logFailure(LedgerId ledger, List<Request<?>> requests, RuntimeException failure) {
        observer.failed(ledger, requests.size(), failure);
        try {
            attempts.recordFailures(
                    ledger,
                    requests,
                    failure instanceof UnavailableException || transactions.isTransient(failure)
                            ? "unavailable"
                            : "internal_error");
        } catch (RuntimeException logging) {
            observer.failed(ledger, 0, logging);
        }
    }

    private static List<Ticket.Pending> unanswered(List<Ticket.Pending> group) {
        return group.stream().filter(pending -> !pending.isAnswered()).toList();
    }

    private static List<Request<?>> requestsOf(List<Ticket.Pending> group) {
        return group.stream().<Request<?>>map(pending -> pending.request).toList();
    }

    /** The weight that is waiting, over all ledgers. */
    public long queued() {
        return lanes.weight();
    }

    /** Answers what is queued, and stops. */
    @Override
    public void close() {
        try {
            lanes.closeAndDrain();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            threads.shutdown();
        }
    }
}
