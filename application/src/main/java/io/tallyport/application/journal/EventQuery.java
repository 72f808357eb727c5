package io.tallyport.application.journal;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.IdempotencyKey;
import org.jspecify.annotations.Nullable;

/**
 * Filters on events other than transfers; null matches all.
 *
 * @param refused whether the event is a refusal
 */
public record EventQuery(
        @Nullable String type,
        @Nullable Boolean refused,
        @Nullable AccountId account,
        @Nullable IdempotencyKey key,
        boolean keyedOnly) {
    public static EventQuery ofType(@Nullable String type, @Nullable AccountId account) {
        return new EventQuery(type, null, account, null, false);
    }
}
