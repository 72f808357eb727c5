package io.tallyport.jpa.bank;

import io.tallyport.application.bank.BankLineStore;
import io.tallyport.application.bank.Candidates;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.Range;
import io.tallyport.application.bank.Sums;
import io.tallyport.application.journal.EntryLine;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.jpa.support.Jpql;
import io.tallyport.jpa.support.Sessions;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

class JpaBankLineStore implements BankLineStore {
    /** It always holds, and lets a query use the index by time. */
    private static final String BY_TIME = "and r.nth > 0";

    private static final String STANDING = "and r.withdrawnBy is null";

    private final Sessions sessions;

    JpaBankLineStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void insert(Mirror of, List<BankLine> lines) {
        sessions.insert(lines, line -> new BankLineEntity(of, line));
    }

    @Override
    public void update(Mirror of, List<BankLine> lines) {
        sessions.update(lines, line -> new BankLineEntity(of, line));
    }

    @Override
    public void deleteAfter(Mirror of, long number) {
        sessions.change(
                "delete from BankLineEntity" + BankJpql.OF_ACCOUNT + "and r.pk.number > :number",
                "ledger",
                of.ledger().value(),
                "account",
                of.account().value(),
                "number",
                number);
    }

    @Override
    public List<BankLine> find(Mirror of, Collection<Long> numbers) {
        return BankJpql.among(lines(of), numbers).list(BankLineEntity::toLine);
    }

    @Override
    public List<BankLine> after(Mirror of, long number, int limit) {
        return BankJpql.after(all(of), number, limit).list(BankLineEntity::toLine);
    }

    @Override
    public List<BankLine> withdrawn(Mirror of, long after, int limit) {
        return BankJpql.after(all(of).then("and r.withdrawnBy is not null"), after, limit)
                .list(BankLineEntity::toLine);
    }

    @Override
    public List<BankLine> list(Mirror of, Range range, @Nullable Boolean matched, EntryLine.Position after, int limit) {
        return page(
                within(lines(of), range)
                        .and(
                                "r.amount <> 0 and " + (Boolean.TRUE.equals(matched) ? "not " : "")
                                        + BankJpql.UNMATCHED,
                                "asOf",
                                matched == null ? null : range.asOf()),
                after,
                limit);
    }

    @Override
    public List<BankLine> open(Mirror of, Instant guessedSince, EntryLine.Position after, int limit) {
        return page(
                lines(of)
                        .then(BY_TIME)
                        .and(
                                "not r.byHand and r.amount <> 0 and (r.matchNumber is null or (r.guess and r.bookedAt >= :since))",
                                "since",
                                guessedSince),
                after,
                limit);
    }

    @Override
    public List<Long> unmatched(Mirror of, int limit) {
        return BankJpql.select(sessions, Long.class, of, "select r.pk.number from BankLineEntity")
                .then(STANDING)
                .then("and r.matchNumber is null and r.amount <> 0 order by r.amount")
                .limit(limit)
                .list();
    }

    @Override
    public Sums sums(Mirror of, Range range) {
        return BankJpql.sums(
                within(figures(of, BankJpql.SUMS), range).then(STANDING).then("and r.amount <> 0"), range);
    }

    /** The order keeps this one index probe for each, even while the upload's own rows are in no statistics. */
    @Override
    public Map<Long, Long> lastOfEach(Mirror of, Collection<Long> fingerprints) {
        return Jpql.pairs(
                sessions.select(
                                Object[].class,
                                of.ledger(),
                                "select wanted.id, (select r.nth from BankLineEntity" + BankJpql.OF_ACCOUNT
                                        + "and r.fingerprint = wanted.id order by r.nth desc limit 1) from (select cast(given as Long) as id from unnest(text_array(:fingerprints)) given) wanted")
                        .with("account", of.account().value())
                        .withTexts(
                                "fingerprints",
                                fingerprints.stream()
                                        .distinct()
                                        .map(String::valueOf)
                                        .toList()),
                Long.class,
                Long.class);
    }

    @Override
    public List<BankLine> byReference(
            Mirror of, Range range, Collection<String> references, EntryLine.Position after, int limit) {
        return page(
                within(lines(of), range)
                        .withTexts("references", references)
                        .then("and is_among(r.reference, :references)"),
                after,
                limit);
    }

    @Override
    public List<Candidates> candidates(Mirror of, Collection<Long> lines, int hours) {
        return BankJpql.candidates(
                sessions,
                of,
                "BankLineEntity",
                "BankEntryEntity",
                "effectiveAt",
                "o.effectiveAt >= r.bookedAt - (:hours) hour and o.effectiveAt < r.bookedAt + (:hoursAndADay) hour",
                lines,
                hours);
    }

    private Jpql<BankLineEntity> lines(Mirror of) {
        return all(of).then(STANDING);
    }

    private Jpql<BankLineEntity> all(Mirror of) {
        return BankJpql.select(sessions, BankLineEntity.class, of, "from BankLineEntity");
    }

    private Jpql<Object[]> figures(Mirror of, String select) {
        return BankJpql.select(sessions, Object[].class, of, select + "BankLineEntity");
    }

    private static <T> Jpql<T> within(Jpql<T> lines, Range range) {
        return lines.then(BY_TIME)
                .and("r.bookedAt >= :first", "first", range.from())
                .and("r.bookedAt <= :through", "through", range.through());
    }

    private static List<BankLine> page(Jpql<BankLineEntity> lines, EntryLine.Position after, int limit) {
        return lines.then("and (r.bookedAt, r.pk.number) > (:time, :number) order by r.bookedAt, r.pk.number")
                .with("time", after.time())
                .with("number", after.version())
                .limit(limit)
                .list(BankLineEntity::toLine);
    }
}
