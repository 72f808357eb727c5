package io.tallyport.application.write;

import io.tallyport.application.attempt.AttemptService;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Request;
import java.util.List;
import java.util.function.Supplier;

/**
 * Group commit. Requests that wait for the same ledger go to the writer together, and are answered after its commit.
 *
 * <p>A fixed pool of threads serves all ledgers. A ledger gets one group and then goes to the back of the line, so none
 * starves, and one that is stuck holds a thread only for a lock timeout at a time.
 */
public final class WriteQueue implements AutoCloseable {

    private final FailureLog failures;
    private final GroupCommitter committer;
    private final WriteObserver observer;
    private final WriteLimits limits;
    private final LedgerQueues queues;

    private final WriterThreads threads;

    public WriteQueue(
            GroupWriter writer,
            AttemptService attempts,
            Transactions transactions,
            WriteObserver observer,
            WriteLimits limits) {

        this.failures = new FailureLog(attempts, transactions, observer);
        this.committer = new GroupCommitter(writer, failures, transactions, observer, limits.attempts());
        this.observer = observer;
        this.limits = limits;
        this.queues = new LedgerQueues(limits);
        this.threads = new WriterThreads(limits.threads());
    }

    List<Reply<?>> submit(LedgerId ledger, List<Request<?>> requests) {
        return send(ledger, requests).get();
    }

    /** Queues the requests, and returns what waits for their replies. That must be called, once. */
    Supplier<List<Reply<?>>> send(LedgerId ledger, List<Request<?>> requests) {
        QueuedRequests caller = new QueuedRequests(requests);
        LedgerQueues.Admission admission = queues.offer(ledger, caller);
        if (admission == LedgerQueues.Admission.FULL) {
            return () -> {
                throw overloaded("The write queue of ledger " + ledger + " is full.");
            };
        }
        if (admission == LedgerQueues.Admission.NEW_QUEUE) {
            threads.execute(() -> drain(ledger));
        }
        return () -> {
            try {
                List<Reply<?>> replies = caller.awaitReplies(limits.timeout())
                        .orElseThrow(() -> overloaded("Ledger " + ledger + " did not answer in time."));
                observer.answered(caller.queuedAt, caller.turns);
                return replies;
            } finally {
                queues.leave(ledger);
            }
        };
    }

    private UnavailableException overloaded(String message) {
        observer.overloaded();
        return new UnavailableException(message);
    }

    private void drain(LedgerId ledger) {
        List<QueuedRequests.Pending> group = queues.take(ledger);
        List<QueuedRequests.Pending> again = List.of();
        long began = System.nanoTime();
        try {
            again = committer.settle(ledger, group);
        } catch (Error fatal) {
            Reply<?> reply = new Reply.Thrown<>(new UnavailableException("The writer was restarted.", fatal));
            group.forEach(pending -> pending.answer(reply));
            throw fatal;
        } finally {
            WriteObserver.Turn turn = new WriteObserver.Turn(began, System.nanoTime(), group.size());
            group.forEach(pending -> pending.took(turn));
            List<QueuedRequests.Pending> answered =
                    group.stream().filter(QueuedRequests.Pending::isAnswered).toList();

            if (queues.finish(ledger, again)) {
                threads.executeNext(() -> drain(ledger));
            }
            answered.forEach(QueuedRequests.Pending::release);
        }
    }

    /** For a caller who still holds a connection, and must not wait for a second. */
    void logFailureLater(LedgerId ledger, List<Request<?>> requests, RuntimeException failure) {
        threads.execute(() -> failures.log(ledger, requests, failure));
    }

    void logUndoneLater(LedgerId ledger, List<AttemptService.Undone> requests) {
        threads.execute(() -> failures.logUndone(ledger, requests));
    }

    boolean hasCallers(LedgerId ledger) {
        return queues.hasCallers(ledger);
    }

    /** The weight that is waiting, over all ledgers. */
    public long queued() {
        return queues.weight();
    }

    /** Answers what is queued, logs what has failed, and stops. */
    @Override
    public void close() {
        try {
            queues.closeAndDrain();
            threads.close(limits.timeout());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
