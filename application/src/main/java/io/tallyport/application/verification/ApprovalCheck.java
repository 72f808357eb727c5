package io.tallyport.application.verification;

import io.tallyport.application.approval.ApprovalStore;
import io.tallyport.domain.approval.Approval;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.RecordIds;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Approvals, and that each decided one has the final answer that it names. */
final class ApprovalCheck extends RecordCheck<Approval> {
    private final RecordChecks stores;
    private final ApprovalStore approvals;

    ApprovalCheck(Head head, Findings findings, RecordChecks stores, ApprovalStore approvals) {
        super(head, findings, stores.events(), "approval", "id");
        this.stores = stores;
        this.approvals = approvals;
    }

    @Override
    int step() {
        return 1;
    }

    @Override
    List<Approval> find(List<String> ids) {
        return approvals.find(
                head.ledger(),
                ids.stream()
                        .map(id -> RecordIds.APPROVAL.parse(head.ledger(), id))
                        .toList());
    }

    @Override
    List<Approval> rowsAfter(Optional<Approval> last) {
        return approvals.search(
                head.ledger(), null, last.map(Approval::sequence).orElse(Long.MAX_VALUE), step());
    }

    @Override
    String id(Approval row) {
        return row.id();
    }

    @Override
    Map<String, Object> data(Approval row) {
        return row.data();
    }

    @Override
    void checkRows(List<Approval> rows) {
        for (Approval row : rows) {
            long last = stores
                    .events()
                    .sequencesOfKeys(head.ledger(), List.of(row.idempotencyKey().value()))
                    .stream()
                    .reduce(0L, Math::max);
            if (last != (row.verdict() == null ? row.sequence() : row.verdict().answer())) {
                mismatch(row.id(), "is " + row.status().code() + ", and its key is last answered by event " + last);
            }
            if (approvals.search(head.ledger(), row.status(), row.sequence() + 1, 1).stream()
                    .noneMatch(row::equals)) {
                mismatch(row.id(), "is " + row.status().code() + ", and is listed under another status");
            }
        }
    }
}
