package io.tallyport.application.attempt;

import io.tallyport.application.attempt.Attempt.Result;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.IdempotencyKey;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Filters on attempts; null matches all.
 *
 * @param code why it was refused, or failed
 * @param from the first recorded time that matches
 * @param to the first that no longer does
 */
public record AttemptQuery(
        @Nullable Result outcome,
        @Nullable AccountId account,
        @Nullable IdempotencyKey key,
        @Nullable String code,
        @Nullable Instant from,
        @Nullable Instant to) {
    public AttemptQuery {
        Text.check("code", code, Text.MAX_NAME);
    }

    public AttemptQuery(Attempt.@Nullable Result outcome, @Nullable AccountId account, @Nullable IdempotencyKey key) {
        this(outcome, account, key, null, null, null);
    }

    boolean includes(Attempt.Result result) {
        return (outcome == null || outcome == result) && (code == null || result != Attempt.Result.POSTED);
    }

    boolean isInTime(Attempt attempt) {
        return (from == null || !attempt.recordedAt().isBefore(from))
                && (to == null || attempt.recordedAt().isBefore(to));
    }
}
