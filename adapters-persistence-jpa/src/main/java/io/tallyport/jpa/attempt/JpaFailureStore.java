package io.tallyport.jpa.attempt;

import io.tallyport.application.attempt.Attempt;
import io.tallyport.application.attempt.AttemptQuery;
import io.tallyport.application.attempt.FailureStore;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.JsonColumns;
import io.tallyport.jpa.support.Sessions;
import java.util.List;

class JpaFailureStore implements FailureStore {
    private final Sessions sessions;

    JpaFailureStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void append(LedgerId ledger, List<Failure> failures) {
        sessions.insert(failures, failure -> new FailureEntity(ledger, failure));
    }

    @Override
    public List<Attempt> search(LedgerId ledger, AttemptQuery query, long sequence, long failure, int limit) {
        return sessions.select(
                        FailureEntity.class,
                        ledger,
                        "from FailureEntity f where f.pk.ledger = :ledger and (f.pk.afterSequence, f.pk.number) < (:sequence, :failure)")
                .with("sequence", sequence)
                .with("failure", failure)
                .and("json_includes(f.accounts, :account)", "account", JsonColumns.including(query.account()))
                .and("f.idempotencyKey = :key", "key", query.key())
                .and("f.code = :code", "code", query.code())
                .then("order by f.pk.afterSequence desc, f.pk.number desc")
                .limit(limit)
                .list(FailureEntity::toAttempt);
    }
}
