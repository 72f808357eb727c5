package io.tallyport.application.access;

import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a key may do. The key itself is never stored.
 *
 * @param ledger the one ledger that it is tied to, or null for all
 * @param templates if there are any, it may post those, and write nothing else
 * @param policy the id of the policy that narrows its role
 * @param lastUsedAt to within a minute
 */
public record ApiKey(
        String id,
        String name,
        Role role,
        @Nullable LedgerId ledger,
        Instant createdAt,
        List<String> templates,
        @Nullable String policy,
        @Nullable Instant expiresAt,
        @Nullable Instant lastUsedAt) {
    public static final int MAX_TEMPLATES = 100;

    public ApiKey(String id, String name, Role role, @Nullable LedgerId ledger, Instant createdAt) {
        this(id, name, role, ledger, createdAt, List.of());
    }

    public ApiKey(
            String id, String name, Role role, @Nullable LedgerId ledger, Instant createdAt, List<String> templates) {
        this(id, name, role, ledger, createdAt, templates, null, null, null);
    }

    public boolean isExpiredAt(Instant now) {
        return expiresAt != null && !now.isBefore(expiresAt);
    }

    /** Whether it may manage keys and policies. One with a policy could otherwise make itself a key without. */
    public boolean administers() {
        return may(Role.ADMIN, null) && policy == null;
    }

    /** Null asks about what belongs to no single ledger. */
    public boolean may(Role needed, @Nullable String onLedger) {
        return (templates.isEmpty() ? role : Role.READ).includes(needed)
                && (ledger == null || ledger.value().equals(onLedger));
    }
}
