package io.tallyport.application.attempt;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.ledger.LedgerId;
import java.util.List;

/** The {@code failed_attempts} table, which stands outside the hash chain: a failure changed nothing. */
@StoragePort
public interface FailureStore {
    /** A failed attempt and the accounts that its request named. */
    record Failure(Attempt attempt, List<String> accounts) {}

    @Writes
    void append(LedgerId ledger, List<Failure> failures);

    /** Newest first, from before the given sequence and failure number. */
    List<Attempt> search(LedgerId ledger, AttemptQuery query, long sequence, long failure, int limit);
}
