package io.tallyport.application.access;

import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a key may do. The key itself is never stored.
 *
 * @param ledger the one ledger that it is tied to, or null for all
 */
public record ApiKey(
        String id, String name, Role role, @Nullable LedgerId ledger, Instant createdAt) {
    /** Null asks about what belongs to no single ledger. */
    public boolean may(Role needed, @Nullable String onLedger) {
        return role.includes(needed) && (ledger == null || ledger.value().equals(onLedger));
    }
}
