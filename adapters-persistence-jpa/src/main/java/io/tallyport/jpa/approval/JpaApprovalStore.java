package io.tallyport.jpa.approval;

import io.tallyport.application.approval.ApprovalStore;
import io.tallyport.domain.approval.Approval;
import io.tallyport.domain.approval.ApprovalStatus;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.Sessions;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

class JpaApprovalStore implements ApprovalStore {
    private static final String OF_LEDGER = "from ApprovalEntity a where a.pk.ledger = :ledger and ";

    private final Sessions sessions;

    JpaApprovalStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void insert(Approval approval) {
        sessions.insert(List.of(approval), ApprovalEntity::new);
    }

    @Override
    public void update(Approval approval) {
        sessions.update(List.of(approval), ApprovalEntity::new);
    }

    @Override
    public List<Approval> find(LedgerId ledger, Collection<Long> sequences) {
        return sessions.select(ApprovalEntity.class, ledger, OF_LEDGER + "is_among(a.pk.sequence, :sequences)")
                .withNumbers("sequences", sequences)
                .list(ApprovalEntity::toApproval);
    }

    @Override
    public List<Approval> search(LedgerId ledger, @Nullable ApprovalStatus status, long before, int limit) {
        return sessions.select(ApprovalEntity.class, ledger, OF_LEDGER + "a.pk.sequence < :before")
                .with("before", before)
                .and("a.status = :status", "status", status)
                .then("order by a.pk.sequence desc")
                .limit(limit)
                .list(ApprovalEntity::toApproval);
    }

    @Override
    public List<Due> due(Instant now, int limit) {
        return sessions.select(
                        Due.class,
                        "select a.pk.ledger, a.pk.sequence from ApprovalEntity a where a.status = 'pending' and a.expiresAt <= :now order by a.expiresAt")
                .with("now", now)
                .limit(limit)
                .list();
    }
}
