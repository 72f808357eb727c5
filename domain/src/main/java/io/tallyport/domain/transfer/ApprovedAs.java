package io.tallyport.domain.transfer;

import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.RecordIds;
import org.jspecify.annotations.Nullable;

/** The approval that let a transfer post, by its sequence, and the two actors. */
public record ApprovedAs(long approval, String requestedBy, String approvedBy) {
    @Internal
    public static @Nullable ApprovedAs stored(@Nullable Long approval, String actor, @Nullable String approvedBy) {
        return approval == null ? null : new ApprovedAs(approval, actor, String.valueOf(approvedBy));
    }

    public String id(LedgerId ledger) {
        return RecordIds.APPROVAL.format(ledger, approval);
    }
}
