package io.tallyport.jpa.report;

import io.tallyport.application.report.BalanceLine;
import io.tallyport.application.report.ClosingStore;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.jpa.support.Sessions;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.List;

class JpaClosingStore implements ClosingStore {
    private final Sessions sessions;

    JpaClosingStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void lock(LedgerId ledger) {
        sessions.lock("closing", ledger);
    }

    @Override
    public boolean keepsRevisions() {
        return true;
    }

    @Override
    public void append(LedgerId ledger, Instant through, List<BalanceLine> lines) {
        revise(ledger, through, Revision.first(lines));
    }

    @Override
    public void revise(LedgerId ledger, Instant through, List<Revision> revisions) {
        revise(ledger, through, 0, revisions);
    }

    @Override
    public List<Revision> revisions(LedgerId ledger, Instant through, Collection<String> accounts) {
        return revisions(ledger, through, 0, accounts);
    }

    @Override
    public List<BalanceLine> list(LedgerId ledger, Instant through, String after, int limit) {
        return list(ledger, through, 0, after, limit);
    }

    @Override
    public void revise(LedgerId ledger, Instant through, long round, List<Revision> revisions) {
        sessions.insert(revisions, revision -> new ClosingBalanceEntity(ledger, through, round, revision));
    }

    /** No statistics know a closing that is being written. The limit keeps this to one index probe for each account. */
    @Override
    public List<Revision> revisions(LedgerId ledger, Instant through, long round, Collection<String> accounts) {
        return sessions.select(Object[].class, ledger, """
                select wanted.id, found.asset, found.balance, found.revision
                from (select cast(given as String) as id from unnest(text_array(:accounts)) given) wanted
                join lateral (
                    select c.asset as asset, c.balance as balance, c.pk.revision as revision from ClosingBalanceEntity c
                    where c.pk.ledger = :ledger and c.pk.closedThrough = :through and c.pk.round = :round and c.pk.account = wanted.id
                    order by c.pk.revision limit 2147483647) found
                order by wanted.id, found.revision""")
                .with("through", through)
                .with("round", round)
                .withTexts("accounts", accounts)
                .list(row -> new Revision(
                        new BalanceLine(
                                (String) row[0], new Money(new AssetCode((String) row[1]), (BigDecimal) row[2])),
                        (Integer) row[3]));
    }

    @Override
    public List<BalanceLine> list(LedgerId ledger, Instant through, long round, String after, int limit) {
        return sessions.select(ClosingBalanceEntity.class, ledger, """
                from ClosingBalanceEntity c
                where c.pk.ledger = :ledger and c.pk.closedThrough = :through and c.pk.round = :round and c.pk.account > :after and c.pk.revision = (
                            select max(r.pk.revision) from ClosingBalanceEntity r
                            where r.pk.ledger = :ledger and r.pk.closedThrough = :through and r.pk.round = :round and r.pk.account = c.pk.account)
                order by c.pk.account""")
                .with("through", through)
                .with("round", round)
                .with("after", after)
                .limit(limit)
                .list(ClosingBalanceEntity::toLine);
    }
}
