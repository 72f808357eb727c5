package io.tallyport.jpa.report;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.report.MarkStore;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.Jpql;
import io.tallyport.jpa.support.Sessions;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

class JpaMarkStore implements MarkStore {
    private static final String MARKS = "from MarkEntity m where m.pk.ledger = :ledger and ";
    private static final String ENTRIES =
            " from EntryEntity e where e.pk.ledger = :ledger and e.pk.account = :account and ";
    private static final String BY_EFFECT = "e.effectiveAt < e.pk.recordedAt and ";
    private static final String BY_RECORD = "is_later(e.pk.recordedAt, e.effectiveAt) and ";
    private final Sessions sessions;

    JpaMarkStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void lock(LedgerId ledger) {
        sessions.lock("marks", ledger);
    }

    @Override
    public void delete(LedgerId ledger, String account) {
        sessions.change("delete " + MARKS + "m.pk.account = :account", "ledger", ledger.value(), "account", account);
    }

    @Override
    public void insert(LedgerId ledger, List<Mark> marks) {
        sessions.insert(marks, mark -> new MarkEntity(ledger, mark));
    }

    @Override
    public List<String> markedAt(LedgerId ledger, Collection<String> accounts, Instant instant) {
        return sessions.select(
                        String.class,
                        ledger,
                        "select m.pk.account " + MARKS + "is_among(m.pk.account, :accounts) and m.pk.instant = :at")
                .withTexts("accounts", accounts)
                .with("at", instant)
                .list();
    }

    @Override
    public Optional<Mark> last(LedgerId ledger, String account, Instant through) {
        return sessions.select(
                        MarkEntity.class,
                        ledger,
                        MARKS + "m.pk.account = :account and m.pk.instant <= :through order by m.pk.instant desc")
                .with("account", account)
                .with("through", through)
                .limit(1)
                .first()
                .map(MarkEntity::toMark);
    }

    @Override
    public List<Mark> ofNextAccount(LedgerId ledger, String after, int limit) {
        return sessions.select(
                        MarkEntity.class,
                        ledger,
                        MARKS
                                + "m.pk.account = (select min(n.pk.account) from MarkEntity n where n.pk.ledger = :ledger and n.pk.account > :after)")
                .then("order by m.pk.instant")
                .with("after", after)
                .limit(limit)
                .list(MarkEntity::toMark);
    }

    @Override
    public List<Sum> across(LedgerId ledger, Collection<String> accounts, Instant at) {
        return sessions.select(Object[].class, ledger, """
                select sum(e.amount) filter (where e.pk.recordedAt > :at), count(*), e.pk.account from EntryEntity e
                where e.pk.ledger = :ledger and is_among(e.pk.account, :accounts) and e.effectiveAt < e.pk.recordedAt and e.effectiveAt <= :at
                group by e.pk.account""")
                .withTexts("accounts", accounts)
                .with("at", at)
                .list(row -> sum((String) row[2], row));
    }

    @Override
    public Sum takingEffect(LedgerId ledger, Mark after, Instant through) {
        return between(ledger, after, through, BY_EFFECT + "e.effectiveAt > :after and e.effectiveAt <= :through");
    }

    @Override
    public Sum recorded(LedgerId ledger, Mark after, Instant through) {
        return between(ledger, after, through, BY_RECORD + "e.pk.recordedAt > :after and e.pk.recordedAt <= :through");
    }

    private Sum between(LedgerId ledger, Mark after, Instant through, String range) {
        return sum(
                after.account(),
                sessions.select(Object[].class, ledger, "select sum(e.amount), count(*)" + ENTRIES + range)
                        .with("account", after.account())
                        .with("after", after.instant())
                        .with("through", through)
                        .list()
                        .get(0));
    }

    @Override
    public Sum newer(LedgerId ledger, Mark mark) {
        return sum(
                mark.account(),
                sessions.select(
                                Object[].class,
                                ledger,
                                "select sum(e.amount) filter (where e.effectiveAt <= :at and e.pk.recordedAt > :at), count(*)"
                                        + ENTRIES + BY_RECORD
                                        + "(e.pk.recordedAt, e.pk.version) > (:recorded, :version)")
                        .with("account", mark.account())
                        .with("at", mark.instant())
                        .with("recorded", mark.recordedAt())
                        .with("version", mark.version())
                        .list()
                        .get(0));
    }

    private static Sum sum(String account, Object[] row) {
        return new Sum(account, requireNonNullElse((BigDecimal) row[0], BigDecimal.ZERO), (Long) row[1]);
    }

    @Override
    public List<Step> stepsByEffect(LedgerId ledger, String account, long version, Instant after, int limit) {
        return steps(ledger, account, version, "e.effectiveAt", BY_EFFECT)
                .with("after", after)
                .limit(limit)
                .list(JpaMarkStore::step);
    }

    @Override
    public List<Step> stepsByRecord(LedgerId ledger, String account, long version, Instant after, int limit) {
        return steps(ledger, account, version, "e.pk.recordedAt", BY_RECORD)
                .with("after", after)
                .limit(limit)
                .list(JpaMarkStore::step);
    }

    private Jpql<Object[]> steps(LedgerId ledger, String account, long version, String time, String backdated) {
        return sessions.select(
                        Object[].class,
                        ledger,
                        "select " + time + ", sum(e.amount), count(*)" + ENTRIES + backdated
                                + "e.pk.version <= :version")
                .then("and " + time + " > :after group by " + time + " order by " + time)
                .with("account", account)
                .with("version", version);
    }

    private static Step step(Object[] row) {
        return new Step((Instant) row[0], (BigDecimal) row[1], (Long) row[2]);
    }
}
