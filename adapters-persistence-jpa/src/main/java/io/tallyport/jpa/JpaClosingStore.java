package io.tallyport.jpa;

import io.tallyport.application.report.BalanceLine;
import io.tallyport.application.report.ClosingStore;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.List;
import org.springframework.stereotype.Repository;

@Repository
class JpaClosingStore implements ClosingStore {
    private final Sessions sessions;

    JpaClosingStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void append(LedgerId ledger, Instant through, List<BalanceLine> lines) {
        sessions.insert(lines, line -> new ClosingBalanceEntity(ledger, through, line));
    }

    @Override
    public List<BalanceLine> list(LedgerId ledger, Instant through, String after, int limit) {
        return sessions.select(ClosingBalanceEntity.class, ledger, """
                from ClosingBalanceEntity c
                where c.pk.ledger = :ledger and c.pk.closedThrough = :through and c.pk.account > :after
                order by c.pk.account""")
                .with("through", through)
                .with("after", after)
                .limit(limit)
                .list(ClosingBalanceEntity::toLine);
    }
}
