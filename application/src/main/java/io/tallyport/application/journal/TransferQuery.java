package io.tallyport.application.journal;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.IdempotencyKey;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Filters on transfers; null and empty match all.
 *
 * @param from the first effective time that matches
 * @param to the first effective time that no longer does
 * @param patterns PostgreSQL regular expressions that the description must all match
 * @param amount of a leg, or of all that one account paid
 * @param after the last sequence that does not match
 * @param keyedOnly leaves out transfers that answer no request of their own, such as an order's
 */
public record TransferQuery(
        @Nullable AccountId account,
        @Nullable IdempotencyKey key,
        @Nullable Instant from,
        @Nullable Instant to,
        Metadata metadata,
        boolean keyedOnly,
        Metadata labels,
        List<String> patterns,
        @Nullable BigDecimal amount,
        @Nullable Long after) {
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

    public TransferQuery(
            @Nullable AccountId account,
            @Nullable IdempotencyKey key,
            @Nullable Instant from,
            @Nullable Instant to,
            Metadata metadata,
            boolean keyedOnly,
            Metadata labels) {
        this(account, key, from, to, metadata, keyedOnly, labels, List.of(), null, null);
    }

    public TransferQuery matching(List<String> wanted, @Nullable BigDecimal paid, @Nullable Long afterSequence) {
        return new TransferQuery(account, key, from, to, metadata, keyedOnly, labels, wanted, paid, afterSequence);
    }
}
