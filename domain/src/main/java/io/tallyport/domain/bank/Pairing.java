package io.tallyport.domain.bank;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A line's or an entry's place in a match.
 *
 * @param guess whether only amount and date made the match, which a reference then overrules
 * @param completeAt the latest time of anything in the match. A report for an earlier one shows its items as unmatched.
 */
public record Pairing(long match, boolean guess, Instant completeAt) {
    public static @Nullable Pairing stored(@Nullable Long match, boolean guess, @Nullable Instant completeAt) {
        return match == null || completeAt == null ? null : new Pairing(match, guess, completeAt);
    }
}
