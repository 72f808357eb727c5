package io.tallyport.application.report;

import io.tallyport.domain.input.Coded;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of recomputing a ledger.
 *
 * @param hash of the head; keep it elsewhere to detect a history that was rewritten whole
 * @param problems the first ones found: those of the history in order of sequence, then those of balances, then those of other state
 */
public record Verification(long sequence, String hash, List<Problem> problems) {
    /** A stored record that is not what the rest of the ledger implies. */
    public record Problem(
            Kind kind,
            @Nullable Long sequence,
            @Nullable String transfer,
            @Nullable String account,
            String detail) {}

    /** What was found. */
    public enum Kind implements Coded {
        MISSING_EVENT,
        HASH_MISMATCH,
        BAD_ENTRY,
        BALANCE_MISMATCH,
        HELD_MISMATCH,
        HEAD_MISMATCH,
        UNREADABLE,
        STATE_MISMATCH
    }

    public boolean ok() {
        return problems.isEmpty();
    }
}
