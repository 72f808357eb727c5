package io.tallyport.domain.bank;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * What one transfer did to the account, all its legs together.
 *
 * @param at when it takes effect
 * @param keyName the {@link Names#of name} of its idempotency key
 * @param referenceName that of its {@code metadata.reference}
 */
public record BankEntry(
        long sequence,
        Instant at,
        BigDecimal amount,
        @Nullable Long keyName,
        @Nullable Long referenceName,
        @Nullable Pairing pairing) {
    public BankEntry with(@Nullable Pairing next) {
        return new BankEntry(sequence, at, amount, keyName, referenceName, next);
    }

    public static BigDecimal sum(Collection<BankEntry> entries) {
        return entries.stream().map(BankEntry::amount).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
