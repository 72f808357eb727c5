package io.tallyport.application.journal;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.IdempotencyKey;
import org.jspecify.annotations.Nullable;

/**
 * Filters on events other than transfers; null matches all.
 *
 * @param refused whether the event is a refusal
 * @param keyedOnly whether it must be the final answer to a request with a key
 * @param record the id of the record that the event is about
 * @param code of a refusal
 */
public record EventQuery(
        @Nullable String type,
        @Nullable Boolean refused,
        @Nullable AccountId account,
        @Nullable IdempotencyKey key,
        boolean keyedOnly,
        @Nullable String record,
        @Nullable String code) {
    public EventQuery(
            @Nullable String type,
            @Nullable Boolean refused,
            @Nullable AccountId account,
            @Nullable IdempotencyKey key,
            boolean keyedOnly,
            @Nullable String record) {
        this(type, refused, account, key, keyedOnly, record, null);
    }

    public EventQuery(
            @Nullable String type,
            @Nullable Boolean refused,
            @Nullable AccountId account,
            @Nullable IdempotencyKey key,
            boolean keyedOnly) {
        this(type, refused, account, key, keyedOnly, null);
    }

    public static EventQuery about(String type, String record) {
        return new EventQuery(type, null, null, null, false, record);
    }

    public static EventQuery ofType(@Nullable String type, @Nullable AccountId account) {
        return new EventQuery(type, null, account, null, false);
    }
}
