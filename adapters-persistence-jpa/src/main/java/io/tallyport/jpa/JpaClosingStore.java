package io.tallyport.jpa;

import io.tallyport.application.report.BalanceLine;
import io.tallyport.application.report.ClosingStore;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.springframework.stereotype.Repository;

@Repository
class JpaClosingStore implements ClosingStore {
    private final Sessions sessions;

    JpaClosingStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void lock(LedgerId ledger) {
        sessions.select(Boolean.class, ledger, "select advisory_lock('/closing/' || :ledger)")
                .list();
    }

    @Override
    public boolean keepsRevisions() {
        return true;
    }

    @Override
    public void append(LedgerId ledger, Instant through, List<BalanceLine> lines) {
        revise(
                ledger,
                through,
                lines.stream().map(line -> new Revision(line, 0)).toList());
    }

    @Override
    public void revise(LedgerId ledger, Instant through, List<Revision> revisions) {
        sessions.insert(revisions, revision -> new ClosingBalanceEntity(ledger, through, revision));
    }

    @Override
    public List<Revision> revisions(LedgerId ledger, Instant through, Collection<String> accounts) {
        return sessions.select(ClosingBalanceEntity.class, ledger, """
                from ClosingBalanceEntity c
                where c.pk.ledger = :ledger and c.pk.closedThrough = :through and is_among(c.pk.account, :accounts)
                order by c.pk.account, c.pk.revision""")
                .with("through", through)
                .withTexts("accounts", accounts)
                .list(ClosingBalanceEntity::toRevision);
    }

    @Override
    public List<BalanceLine> list(LedgerId ledger, Instant through, String after, int limit) {
        return sessions.select(ClosingBalanceEntity.class, ledger, """
                from ClosingBalanceEntity c
                where c.pk.ledger = :ledger and c.pk.closedThrough = :through and c.pk.account > :after and c.pk.revision = (
                            select max(r.pk.revision) from ClosingBalanceEntity r
                            where r.pk.ledger = :ledger and r.pk.closedThrough = :through and r.pk.account = c.pk.account)
                order by c.pk.account""")
                .with("through", through)
                .with("after", after)
                .limit(limit)
                .list(ClosingBalanceEntity::toLine);
    }
}
