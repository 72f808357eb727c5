package io.tallyport.jpa.bank;

import io.tallyport.application.bank.BankEntryStore;
import io.tallyport.application.bank.Candidates;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.Range;
import io.tallyport.application.bank.Sums;
import io.tallyport.domain.bank.BankEntry;
import io.tallyport.jpa.support.Jpql;
import io.tallyport.jpa.support.Sessions;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

class JpaBankEntryStore implements BankEntryStore {
    private static final String MATCHED = "and r.matchNumber is not null and not r.guess";

    private final Sessions sessions;

    JpaBankEntryStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void insert(Mirror of, List<BankEntry> entries) {
        sessions.insert(entries, entry -> new BankEntryEntity(of, entry));
    }

    @Override
    public void update(Mirror of, List<BankEntry> entries) {
        sessions.update(entries, entry -> new BankEntryEntity(of, entry));
    }

    @Override
    public List<BankEntry> find(Mirror of, Collection<Long> numbers) {
        return BankJpql.among(entries(of), numbers).list(BankEntryEntity::toEntry);
    }

    @Override
    public List<BankEntry> after(Mirror of, long number, int limit) {
        return BankJpql.after(entries(of), number, limit).list(BankEntryEntity::toEntry);
    }

    @Override
    public List<BankEntry> unmatched(Mirror of, Range range, long after, int limit) {
        return BankJpql.after(within(entries(of), range).and(BankJpql.UNMATCHED, "asOf", range.asOf()), after, limit)
                .list(BankEntryEntity::toEntry);
    }

    @Override
    public List<BankEntry> byKey(Mirror of, Collection<Long> names, int limit) {
        return named(of, "r.keyName", names, limit);
    }

    @Override
    public List<BankEntry> byReference(Mirror of, Collection<Long> names, int limit) {
        return named(of, "r.referenceName", names, limit);
    }

    private List<BankEntry> named(Mirror of, String column, Collection<Long> names, int limit) {
        return entries(of)
                .withNumbers("names", names)
                .then("and is_among(" + column + ", :names) and (r.matchNumber is null or r.guess)")
                .limit(limit)
                .list(BankEntryEntity::toEntry);
    }

    @Override
    public Set<Long> matchedNames(Mirror of, Collection<Long> names, int sign) {
        return Stream.of("r.keyName", "r.referenceName")
                .flatMap(column ->
                        BankJpql.select(sessions, Long.class, of, "select distinct " + column + " from BankEntryEntity")
                                .withNumbers("names", names)
                                .then("and is_among(" + column + ", :names) " + MATCHED)
                                .and("sign(r.amount) = :sign", "sign", sign)
                                .list()
                                .stream())
                .collect(Collectors.toSet());
    }

    @Override
    public List<BankEntry> matchedByReference(Mirror of, long name, int limit) {
        return entries(of)
                .and("r.referenceName = :name", "name", name)
                .then(MATCHED)
                .limit(limit)
                .list(BankEntryEntity::toEntry);
    }

    @Override
    public List<BankEntry> reversals(Mirror of, Instant guessedSince, long after, int limit) {
        return BankJpql.after(
                        entries(of)
                                .and(
                                        "r.reverses is not null and (r.matchNumber is null or (r.guess and r.effectiveAt >= :since))",
                                        "since",
                                        guessedSince),
                        after,
                        limit)
                .list(BankEntryEntity::toEntry);
    }

    @Override
    public Sums sums(Mirror of, Range range) {
        return BankJpql.sums(
                within(BankJpql.select(sessions, Object[].class, of, BankJpql.SUMS + "BankEntryEntity"), range), range);
    }

    @Override
    public List<Candidates> candidates(Mirror of, Collection<Long> entries, int hours) {
        return BankJpql.candidates(
                sessions,
                of,
                "BankEntryEntity",
                "BankLineEntity",
                "bookedAt",
                "o.withdrawnBy is null and o.bookedAt <= r.effectiveAt + (:hours) hour and o.bookedAt > r.effectiveAt - (:hoursAndADay) hour",
                entries,
                hours);
    }

    private Jpql<BankEntryEntity> entries(Mirror of) {
        return BankJpql.select(sessions, BankEntryEntity.class, of, "from BankEntryEntity");
    }

    private static <T> Jpql<T> within(Jpql<T> entries, Range range) {
        return entries.and("r.amount <> 0 and r.effectiveAt >= :first", "first", range.from())
                .and("r.effectiveAt <= :through", "through", range.through());
    }
}
