package io.tallyport.application.attempt;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.IdempotencyKey;
import org.jspecify.annotations.Nullable;

/** Filters on attempts; null matches all. */
public record AttemptQuery(
        Attempt.@Nullable Result outcome,
        @Nullable AccountId account,
        @Nullable IdempotencyKey key) {
    boolean includes(Attempt.Result result) {
        return outcome == null || outcome == result;
    }
}
