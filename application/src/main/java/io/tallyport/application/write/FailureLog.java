package io.tallyport.application.write;

import io.tallyport.application.attempt.AttemptService;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Request;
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
}
