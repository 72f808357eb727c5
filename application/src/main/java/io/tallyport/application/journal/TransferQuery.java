package io.tallyport.application.journal;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.IdempotencyKey;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Filters on transfers; null and empty match all.
 *
 * @param from the first effective time that matches
 * @param to the first effective time that no longer does
 * @param keyedOnly leaves out transfers that answer no request of their own, such as an order's
 */
public record TransferQuery(
        @Nullable AccountId account,
        @Nullable IdempotencyKey key,
        @Nullable Instant from,
        @Nullable Instant to,
        Metadata metadata,
        boolean keyedOnly,
        Metadata labels) {
    public static final TransferQuery ALL = new TransferQuery(null, null, null, null, Metadata.NONE, false);

    public TransferQuery(
            @Nullable AccountId account,
            @Nullable IdempotencyKey key,
            @Nullable Instant from,
            @Nullable Instant to,
            Metadata metadata,
            boolean keyedOnly) {
        this(account, key, from, to, metadata, keyedOnly, Metadata.NONE);
    }
}
