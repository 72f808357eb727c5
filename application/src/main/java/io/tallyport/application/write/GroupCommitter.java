package io.tallyport.application.write;

import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.domain.ledger.LedgerId;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Takes one group to an end: it commits, is to be tried again, or is halved until the command that breaks it fails alone. */
record GroupCommitter(
        GroupWriter writer, FailureLog failures, Transactions transactions, WriteObserver observer, int attempts) {
    private static final long BACKOFF_MILLIS = 20;

    /** Answers what it can of a group, and returns the part that is to be tried again. */
    List<QueuedRequests.Pending> settle(LedgerId ledger, List<QueuedRequests.Pending> group) {
        giveUp(
                ledger,
                group.stream().filter(QueuedRequests.Pending::isAbandoned).toList(),
                new UnavailableException("The caller stopped waiting."));
        return commit(ledger, unanswered(group));
    }

    private List<QueuedRequests.Pending> commit(LedgerId ledger, List<QueuedRequests.Pending> group) {
        if (group.isEmpty()) {
            return group;
        }
        List<Reply<?>> replies;
        try {
            replies = writer.write(ledger, QueuedRequests.requestsOf(group));
        } catch (RuntimeException failure) {
            return failure instanceof UnavailableException || transactions.isTransient(failure)
                    ? retry(ledger, group, failure)
                    : isolate(ledger, group, failure);
        }
        for (int i = 0; i < group.size(); i++) {
            group.get(i).answer(replies.get(i));
        }
        observer.committed(group.size());
        return List.of();
    }

    /** Safe even if a commit's outcome is unknown, because the next try finds the idempotency keys that it stored. */
    private List<QueuedRequests.Pending> retry(
            LedgerId ledger, List<QueuedRequests.Pending> group, RuntimeException failure) {
        group.forEach(pending -> pending.attempts++);
        giveUp(
                ledger,
                group.stream().filter(pending -> pending.attempts >= attempts).toList(),
                failure instanceof UnavailableException
                        ? failure
                        : new UnavailableException("The database is busy or out of reach.", failure));
        List<QueuedRequests.Pending> again = unanswered(group);
        if (!again.isEmpty()) {
            observer.retried(ledger, failure);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(BACKOFF_MILLIS * again.get(0).attempts));
        }
        return again;
    }

    private List<QueuedRequests.Pending> isolate(
            LedgerId ledger, List<QueuedRequests.Pending> group, RuntimeException failure) {
        if (group.size() == 1) {
            // An earlier try may have committed unseen, so the caller cannot be told that it was rolled back.
            giveUp(
                    ledger,
                    group,
                    group.get(0).attempts == 0
                            ? failure
                            : new UnavailableException("The outcome is unknown.", failure));
            return List.of();
        }
        int half = group.size() / 2;
        if (commit(ledger, group.subList(0, half)).isEmpty()) {
            commit(ledger, group.subList(half, group.size()));
        }
        return unanswered(group);
    }

    private void giveUp(LedgerId ledger, List<QueuedRequests.Pending> failed, RuntimeException failure) {
        if (!failed.isEmpty()) {
            failures.log(ledger, QueuedRequests.requestsOf(failed), failure);
            failed.forEach(pending -> pending.answer(new Reply.Thrown<>(failure)));
        }
    }

    private static List<QueuedRequests.Pending> unanswered(List<QueuedRequests.Pending> group) {
        return group.stream().filter(pending -> !pending.isAnswered()).toList();
    }
}
