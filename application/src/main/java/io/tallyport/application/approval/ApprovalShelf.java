package io.tallyport.application.approval;

import io.tallyport.application.memory.Footprint;
import io.tallyport.application.write.Shelf;
import io.tallyport.domain.Internal;
import io.tallyport.domain.approval.Approval;
import io.tallyport.domain.ledger.Change;
import io.tallyport.domain.ledger.LedgerId;
import java.util.List;

/** Approvals for the writer. People decide them one by one, so they are stored one by one. */
@Internal
public record ApprovalShelf(ApprovalStore approvals) implements Shelf<Approval.Id, Approval> {
    @Override
    public Class<Approval> type() {
        return Approval.class;
    }

    @Override
    public List<Approval> load(LedgerId ledger, List<Approval.Id> keys) {
        return approvals.find(ledger, keys.stream().map(Approval.Id::sequence).toList());
    }

    @Override
    public void store(LedgerId ledger, List<Change<Approval>> changes) {
        Shelf.insertOrUpdate(
                changes, asked -> asked.forEach(approvals::insert), decided -> decided.forEach(approvals::update));
    }

    @Override
    public long[] bounds(LedgerId ledger, List<Approval.Id> keys) {
        return keys.stream().mapToLong(key -> Footprint.LARGEST_EVENT).toArray();
    }

    @Override
    public long footprint(Approval approval) {
        return Footprint.RECORD + Footprint.ofJson(approval.data());
    }
}
