package io.tallyport.application.approval;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.Internal;
import io.tallyport.domain.approval.Approval;
import io.tallyport.domain.approval.ApprovalStatus;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code approvals} table. */
@Internal
@StoragePort
public interface ApprovalStore {
    /** A pending approval whose time is up. */
    record Due(String ledger, long sequence) {}

    @Writes
    void insert(Approval approval);

    @Writes
    void update(Approval approval);

    List<Approval> find(LedgerId ledger, Collection<Long> sequences);

    /** Newest first, by their stored status; null matches all. */
    List<Approval> search(LedgerId ledger, @Nullable ApprovalStatus status, long before, int limit);

    /** Of all ledgers, earliest first. */
    List<Due> due(Instant now, int limit);
}
