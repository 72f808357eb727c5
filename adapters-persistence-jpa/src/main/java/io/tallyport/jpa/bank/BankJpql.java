package io.tallyport.jpa.bank;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.bank.Candidates;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.Range;
import io.tallyport.application.bank.Sums;
import io.tallyport.jpa.support.Jpql;
import io.tallyport.jpa.support.Sessions;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;

/** What the stores of reconciliation share. The row that a query is about is called {@code r}. */
final class BankJpql {
    static final String OF_ACCOUNT = " r where r.pk.ledger = :ledger and r.pk.account = :account ";
    static final String UNMATCHED = "(r.matchNumber is null or r.completeAt > :asOf)";
    static final String SUMS = "select count(*), sum(r.amount), count(*) filter (where " + UNMATCHED
            + "), sum(r.amount) filter (where " + UNMATCHED + "), max(r.pk.number) from ";

    private BankJpql() {}

    static <T> Jpql<T> select(Sessions sessions, Class<T> type, Mirror of, String start) {
        return sessions.select(type, of.ledger(), start + OF_ACCOUNT)
                .with("account", of.account().value());
    }

    static <T> Jpql<T> after(Jpql<T> rows, long number, int limit) {
        return rows.and("r.pk.number > :after", "after", number)
                .then("order by r.pk.number")
                .limit(limit);
    }

    static <T> Jpql<T> among(Jpql<T> rows, Collection<Long> numbers) {
        return rows.withNumbers("numbers", numbers).then("and is_among(r.pk.number, :numbers) order by r.pk.number");
    }

    static Sums sums(Jpql<Object[]> query, Range range) {
        Object[] row = query.with("asOf", range.asOf()).list().get(0);
        return new Sums(
                (Long) row[0],
                requireNonNullElse((BigDecimal) row[1], BigDecimal.ZERO),
                (Long) row[2],
                requireNonNullElse((BigDecimal) row[3], BigDecimal.ZERO),
                requireNonNullElse((Long) row[4], 0L));
    }

    /** {@code near} is the condition on the other side's row {@code o}, whose time is {@code time}. */
    static List<Candidates> candidates(
            Sessions sessions,
            Mirror of,
            String entity,
            String other,
            String time,
            String near,
            Collection<Long> items,
            int hours) {
        String candidate = "(select o.pk.number from " + other
                + " o where o.pk.ledger = :ledger and o.pk.account = :account and o.matchNumber is null and o.amount = r.amount and "
                + near + " order by o." + time;
        return among(
                        select(
                                sessions,
                                Object[].class,
                                of,
                                "select r.pk.number, " + candidate + ", o.pk.number limit 1), " + candidate
                                        + " desc, o.pk.number desc limit 1) from " + entity),
                        items)
                .with("hours", hours)
                .with("hoursAndADay", hours + 24)
                .list(row -> new Candidates((Long) row[0], (Long) row[1], (Long) row[2]));
    }
}
