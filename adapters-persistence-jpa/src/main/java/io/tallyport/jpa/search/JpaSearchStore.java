package io.tallyport.jpa.search;

import io.tallyport.application.search.Place;
import io.tallyport.application.search.Search;
import io.tallyport.application.search.SearchStore;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.Jpql;
import io.tallyport.jpa.support.Sessions;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

class JpaSearchStore implements SearchStore {

    private final Sessions sessions;

    JpaSearchStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public Optional<Place> nth(LedgerId ledger, Span span, int later) {
        return places(ledger, span)
                .then("order by t.effectiveAt desc, t.pk.sequence desc offset :later")
                .with("later", later)
                .then("fetch first 1 row only")
                .first();
    }

    @Override
    public List<Place> matching(LedgerId ledger, Span span, SearchStore.Filter filter, int limit) {
        return filtered(places(ledger, span), filter)
                .then("order by t.effectiveAt desc, t.pk.sequence desc")
                .limit(limit)
                .list();
    }

    private Jpql<Place> places(LedgerId ledger, Span span) {
        return within(
                sessions.select(
                        Place.class,
                        ledger,
                        "select t.effectiveAt, t.pk.sequence from TransferEntity t where t.pk.ledger = :ledger"),
                "t.effectiveAt",
                "t.pk.sequence",
                span);
    }

    @Override
    public List<Place> ofAccount(
            LedgerId ledger, String account, boolean backdated, Span span, SearchStore.Filter filter, int limit) {
        String time = backdated ? "e.effectiveAt" : "e.pk.recordedAt";
        Jpql<Place> query = within(
                        sessions.select(
                                Place.class,
                                ledger,
                                "select " + time + ", e.sequence from EntryEntity e where e.pk.ledger = :ledger"),
                        time,
                        "e.sequence",
                        span)
                .and("e.pk.account = :account", "account", account)
                .then(backdated ? "and e.effectiveAt < e.pk.recordedAt" : "and e.effectiveAt >= e.pk.recordedAt");
        if (!filter.patterns().isEmpty() || filter.amount() != null) {
            filtered(
                            query.then(
                                    "and 0 < (select count(*) from TransferEntity t where t.pk.ledger = :ledger and t.pk.sequence = e.sequence"),
                            filter)
                    .then(")");
        }
        return query.then("group by " + time + ", e.sequence order by " + time + " desc, e.sequence desc")
                .limit(limit)
                .list();
    }

    private static Jpql<Place> within(Jpql<Place> query, String time, String sequence, Span span) {
        String place = "(" + time + ", " + sequence + ")";
        return query.then("and " + time + " between :firstAt and :endAt and " + place
                        + " >= (:firstAt, :firstSequence) and " + place + " < (:endAt, :endSequence)")
                .with("firstAt", span.first().at())
                .with("firstSequence", span.first().sequence())
                .with("endAt", span.end().at())
                .with("endSequence", span.end().sequence());
    }

    private static Jpql<Place> filtered(Jpql<Place> query, SearchStore.Filter filter) {
        query.and(
                "matches_all(t.description, :patterns)",
                "patterns",
                filter.patterns().isEmpty() ? null : filter.patterns().toArray(String[]::new));
        Search.Figure amount = filter.amount();
        if (amount == null) {
            return query;
        }
        query.then(
                        "and (exists (select 1 from EntryEntity x where x.pk.ledger = :ledger and x.sequence = t.pk.sequence and x.amount < 0")
                .and("x.asset = :asset", "asset", amount.asset())
                .andIf(!amount.isExact(), "x.asset not like 'item:%'")
                .then("group by x.asset, rollup(x.pk.account) having -sum(x.amount) between :least and :most")
                .then(amount.isExact() ? "or count(*) filter (where -x.amount = :least) > 0)" : ")")
                .with("least", amount.value())
                .with("most", amount.most());
        return filter.amountPattern() == null
                ? query.then(")")
                : query.then("or text_matches(t.description, :figure))").with("figure", filter.amountPattern());
    }

    /** The empty text keeps the planner from walking all accounts in order of id. */
    @Override
    public List<String> accountsNamed(LedgerId ledger, String words, int limit) {
        return sessions.select(
                        String.class,
                        ledger,
                        "select a.pk.id from AccountEntity a where a.pk.ledger = :ledger and a.name is not null and has_words(a.name, :words) order by a.pk.id || ''")
                .with("words", words)
                .limit(limit)
                .list();
    }

    @Override
    public List<Counterparty> counterparties(
            LedgerId ledger, String account, Collection<Long> sequences, Collection<Long> versions) {
        return sessions.select(Counterparty.class, ledger, """
                select e.pk.version, o.pk.account from EntryEntity e
                join EntryEntity o on o.pk.ledger = e.pk.ledger and o.sequence = e.sequence and o.line / 2 = e.line / 2 and o.line <> e.line
                where e.pk.ledger = :ledger and is_among(e.sequence, :sequences) and e.pk.account || '' = :account and is_among(e.pk.version, :versions)""")
                .with("account", account)
                .withNumbers("sequences", sequences)
                .withNumbers("versions", versions)
                .list();
    }

    @Override
    public List<Long> captures(LedgerId ledger, long hold, int limit) {
        return sessions.select(
                        Long.class,
                        ledger,
                        "select t.pk.sequence from TransferEntity t where t.pk.ledger = :ledger and t.hold = :hold order by t.pk.sequence + 0")
                .with("hold", hold)
                .limit(limit)
                .list();
    }

    @Override
    public Optional<String> nthAccount(LedgerId ledger, int earlier) {
        return sessions.select(
                        String.class,
                        ledger,
                        "select a.pk.id from AccountEntity a where a.pk.ledger = :ledger order by a.pk.id offset :earlier fetch first 1 row only")
                .with("earlier", earlier)
                .first();
    }

    @Override
    public List<String> codes(LedgerId ledger, String type, int limit) {
        return sessions.select(
                        String.class,
                        ledger,
                        "select json_text(e.data, 'code') from EventEntity e where e.pk.ledger = :ledger and e.type = :type order by e.pk.sequence desc")
                .with("type", type)
                .limit(limit)
                .list();
    }
}
