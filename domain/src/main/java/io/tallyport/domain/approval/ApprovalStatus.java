package io.tallyport.domain.approval;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Coded;

/** Where an approval stands. Only a pending one changes. */
@Internal
public enum ApprovalStatus implements Coded {
    PENDING,
    APPROVED,
    REJECTED,
    EXPIRED
}
