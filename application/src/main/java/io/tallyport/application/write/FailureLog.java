package io.tallyport.application.write;

import io.tallyport.application.attempt.AttemptService;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Request;
import java.util.ArrayList;
import java.util.List;

/** Records requests that were rolled back, in the attempts and for the observer. */
record FailureLog(AttemptService attempts, Transactions transactions, WriteObserver observer) {
    /** It takes a connection, so the failed transaction must have given back its own. */
    void log(LedgerId ledger, List<Request<?>> requests, RuntimeException failure) {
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

    /** What to log of these requests, should their caller roll back. A replay or a rejection leaves nothing to undo. */
    static List<AttemptService.Undone> ifUndone(List<Request<?>> requests, List<Reply<?>> replies) {
        List<AttemptService.Undone> decided = new ArrayList<>();
        for (int i = 0; i < requests.size(); i++) {
            if (requests.get(i).command() instanceof KeyedCommand<?> command
                    && replies.get(i) instanceof Reply.Answered<?> answer
                    && !answer.get().replayed()) {
                decided.add(
                        answer.get() instanceof Outcome.Refused<?> refused
                                ? new AttemptService.Undone(
                                        requests.get(i),
                                        refused.refusal().code().code(),
                                        command.accounts())
                                : new AttemptService.Undone(
                                        requests.get(i),
                                        "rolled_back",
                                        accounts(answer.get().orElseThrow(), command)));
            }
        }
        return decided;
    }

    /** A capture, a release and a reversal name their accounts only through a record. */
    private static List<String> accounts(Object result, KeyedCommand<?> command) {
        return result instanceof Fact fact
                ? fact.accounts()
                : result instanceof Hold hold ? hold.fact().accounts() : command.accounts();
    }

    /** The caller chose to roll back, so to the observer nothing has failed. */
    void logUndone(LedgerId ledger, List<AttemptService.Undone> requests) {
        try {
            attempts.recordUndone(ledger, requests);
        } catch (RuntimeException logging) {
            observer.failed(ledger, 0, logging);
        }
    }
}
