package io.tallyport.jpa.journal;

import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.journal.EntryStore;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.Jpql;
import io.tallyport.jpa.support.Sessions;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;

class JpaEntryStore implements EntryStore {
    private final Sessions sessions;

    JpaEntryStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public List<EntryLine> ofTransfers(LedgerId ledger, Collection<Long> sequences) {
        return sessions.select(
                        EntryEntity.class,
                        ledger,
                        "from EntryEntity e where e.pk.ledger = :ledger and is_among(e.sequence, :sequences) order by e.sequence, e.line")
                .withNumbers("sequences", sequences)
                .list(EntryEntity::toLine);
    }

    @Override
    public List<EntryLine> before(LedgerId ledger, AccountId account, EntryLine.Position before, int limit) {
        return from(ledger, account, before, "(e.pk.recordedAt, e.pk.version) < (:time, :version)")
                .then("order by e.pk.recordedAt desc, e.pk.version desc")
                .limit(limit)
                .list(EntryEntity::toLine);
    }

    @Override
    public List<EntryLine> recorded(
            LedgerId ledger,
            AccountId account,
            EntryLine.Position after,
            Instant through,
            boolean withBackdated,
            int limit) {
        return from(ledger, account, after, "(e.pk.recordedAt, e.pk.version) > (:time, :version)")
                .and("e.pk.recordedAt <= :through", "through", through)
                .andIf(!withBackdated, "e.effectiveAt >= e.pk.recordedAt")
                .then("order by e.pk.recordedAt, e.pk.version")
                .limit(limit)
                .list(EntryEntity::toLine);
    }

    @Override
    public List<EntryLine> backdated(
            LedgerId ledger, AccountId account, EntryLine.Position after, Instant through, int limit) {
        return from(
                        ledger,
                        account,
                        after,
                        "e.effectiveAt < e.pk.recordedAt and (e.effectiveAt, e.pk.version) > (:time, :version)")
                .and("e.effectiveAt <= :through", "through", through)
                .then("order by e.effectiveAt, e.pk.version")
                .limit(limit)
                .list(EntryEntity::toLine);
    }

    @Override
    public Map<String, BigDecimal> recordedBalances(LedgerId ledger, Collection<String> accounts, Instant at) {
        return figures(ledger, accounts, at, """
                select a.pk.id, (
                    select e.balanceAfter from EntryEntity e
                    where e.pk.ledger = :ledger and e.pk.account = a.pk.id and e.pk.recordedAt <= :at
                    order by e.pk.recordedAt desc, e.pk.version desc limit 1)
                from AccountEntity a where a.pk.ledger = :ledger and is_among(a.pk.id, :accounts)""");
    }

    @Override
    public Map<String, BigDecimal> backdatedAcross(LedgerId ledger, Collection<String> accounts, Instant at) {
        return figures(ledger, accounts, at, """
                select e.pk.account, sum(e.amount) from EntryEntity e
                where e.pk.ledger = :ledger and is_among(e.pk.account, :accounts)
                  and e.effectiveAt < e.pk.recordedAt and e.effectiveAt <= :at and e.pk.recordedAt > :at
                group by e.pk.account""");
    }

    @Override
    public Map<String, BigDecimal> balancesThrough(
            LedgerId ledger, Collection<String> accounts, Instant at, long sequence) {
        return Jpql.byAccount(sessions.select(Object[].class, ledger, """
                select a.pk.id, coalesce((
                    select e.balanceAfter from EntryEntity e
                    where e.pk.ledger = :ledger and e.pk.account = a.pk.id and e.pk.recordedAt <= :at and e.sequence + 0 <= :sequence
                    order by e.pk.recordedAt desc, e.pk.version desc limit 1), 0) + coalesce((
                    select sum(b.amount) from EntryEntity b
                    where b.pk.ledger = :ledger and b.pk.account = a.pk.id and b.effectiveAt < b.pk.recordedAt
                        and b.effectiveAt <= :at and b.pk.recordedAt > :at and b.sequence + 0 <= :sequence), 0)
                from AccountEntity a where a.pk.ledger = :ledger and is_among(a.pk.id, :accounts)""")
                .withTexts("accounts", accounts)
                .with("at", at)
                .with("sequence", sequence));
    }

    @Override
    public List<EntryLine> backdatedOrFirst(LedgerId ledger, long after, long through, Instant at, int limit) {
        return sessions.select(EntryEntity.class, ledger, """
                from EntryEntity e
                where e.pk.ledger = :ledger and e.sequence > :after and e.sequence <= :through and (e.effectiveAt <= :at or e.pk.version = 1)
                order by e.sequence""")
                .with("after", after)
                .with("through", through)
                .with("at", at)
                .limit(limit)
                .list(EntryEntity::toLine);
    }

    /** The few marked transfers are found first, and the concatenation keeps the planner off each account's history. */
    @Override
    public Map<String, BigDecimal> atYearEnd(
            LedgerId ledger, Collection<String> accounts, Instant after, Instant through, boolean byRecordedTime) {
        String time = byRecordedTime ? "e.pk.recordedAt" : "e.effectiveAt";
        return Jpql.byAccount(sessions.select(Object[].class, ledger, """
            select e.pk.account, sum(e.amount) from EntryEntity e
            where e.pk.ledger = :ledger and is_among(e.pk.account || '', :accounts)
                and is_among_rows(e.sequence, (select t.pk.sequence from TransferEntity t where t.pk.ledger = :ledger and t.yearEnd))""")
                .withTexts("accounts", accounts)
                .and(time + " > :after", "after", after)
                .and(time + " <= :through", "through", through)
                .then("group by e.pk.account"));
    }

    private Map<String, BigDecimal> figures(LedgerId ledger, Collection<String> accounts, Instant at, String jpql) {
        return Jpql.byAccount(sessions.select(Object[].class, ledger, jpql)
                .withTexts("accounts", accounts)
                .with("at", at));
    }

    private Jpql<EntryEntity> from(LedgerId ledger, AccountId account, EntryLine.Position position, String condition) {
        return sessions.select(
                        EntryEntity.class,
                        ledger,
                        "from EntryEntity e where e.pk.ledger = :ledger and e.pk.account = :account and " + condition)
                .with("account", account.value())
                .with("time", position.time())
                .with("version", position.version());
    }
}
