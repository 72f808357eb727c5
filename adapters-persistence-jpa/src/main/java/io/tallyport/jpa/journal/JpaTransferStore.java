package io.tallyport.jpa.journal;

import io.tallyport.application.journal.Outline;
import io.tallyport.application.journal.TransferHeader;
import io.tallyport.application.journal.TransferQuery;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.jpa.label.LabelEntity;
import io.tallyport.jpa.support.Jpql;
import io.tallyport.jpa.support.Sessions;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

class JpaTransferStore implements TransferStore {

    private static final String ALL =
            "select t.pk.sequence from TransferEntity t where t.pk.ledger = :ledger and t.pk.sequence < :before";
    /** Walks an account's entries back from the time of the cursor. */
    private static final String OF_ACCOUNT = """
            select e.sequence from EntryEntity e join TransferEntity t on t.pk.ledger = e.pk.ledger and t.pk.sequence = e.sequence
            where e.pk.ledger = :ledger and e.sequence < :before and e.pk.recordedAt <= (
                select c.event.recordedAt from TransferEntity c where c.pk.ledger = :ledger and c.pk.sequence < :before
                order by c.pk.sequence desc limit 1)""";

    private final Sessions sessions;

    JpaTransferStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void append(LedgerId ledger, List<Event> transfers) {
        sessions.insert(transfers, TransferEntity::new);
        sessions.insert(
                transfers.stream()
                        .map(event -> (Transfer) event.fact())
                        .flatMap(transfer -> IntStream.range(
                                        0, transfer.entries().size())
                                .mapToObj(line -> new EntryEntity(transfer, line)))
                        .toList(),
                entry -> entry);
    }

    @Override
    public List<TransferHeader> find(LedgerId ledger, Collection<Long> sequences) {
        return where(ledger, "is_among(t.pk.sequence, :sequences)")
                .withNumbers("sequences", sequences)
                .list(TransferEntity::toHeader);
    }

    @Override
    public List<TransferHeader> between(LedgerId ledger, long after, long through) {
        return where(ledger, "t.pk.sequence > :after and t.pk.sequence <= :through")
                .with("after", after)
                .with("through", through)
                .list(TransferEntity::toHeader);
    }

    @Override
    public List<TransferHeader> reversalsOf(LedgerId ledger, Collection<Long> sequences) {
        return where(ledger, "is_among(t.reverses, :sequences)")
                .withNumbers("sequences", sequences)
                .list(TransferEntity::toHeader);
    }

    @Override
    public List<Outline> outlines(LedgerId ledger, Collection<Long> sequences) {
        return sessions.select(Outline.class, ledger, """
                select t.pk.sequence, t.event.idempotencyKey, t.event.fingerprint, greatest(cast(t.legs as Integer), 1),
                    stored_size(t.description) + stored_size(t.metadata), is_compressed(t.description) or is_compressed(t.metadata)
                from TransferEntity t where t.pk.ledger = :ledger and is_among(t.pk.sequence, :sequences)""")
                .withNumbers("sequences", sequences)
                .list();
    }

    /** Adding 0 keeps the planner from walking the whole ledger in order of sequence. */
    @Override
    public List<Follower> reversals(LedgerId ledger, Collection<Long> sequences, long after, int limit) {
        return sessions.select(Follower.class, ledger, """
                select t.pk.sequence, t.reverses from TransferEntity t
                where t.pk.ledger = :ledger and is_among(t.reverses, :sequences) and t.pk.sequence + 0 > :after
                order by t.pk.sequence + 0""")
                .withNumbers("sequences", sequences)
                .with("after", after)
                .limit(limit)
                .list();
    }

    /** Line 2n + 1 is the credit of a reversal's leg n, and arrays count from 1. */
    @Override
    public Optional<List<Reversed>> reversed(LedgerId ledger, Collection<Long> sequences) {
        return Optional.of(sessions.select(Reversed.class, ledger, """
                select t.reverses, array_get(t.reversedLegs, (e.line + 1) / 2), sum(e.amount)
                from TransferEntity t join EntryEntity e on e.pk.ledger = t.pk.ledger and e.sequence = t.pk.sequence
                where t.pk.ledger = :ledger and is_among(t.reverses, :sequences) and mod(e.line, 2) = 1
                group by 1, 2""")
                .withNumbers("sequences", sequences)
                .list());
    }

    @Override
    public Optional<Map<Long, BigDecimal>> captured(LedgerId ledger, Collection<Long> holds) {
        return Optional.of(Jpql.pairs(
                sessions.select(Object[].class, ledger, """
                select t.hold, sum(e.amount)
                from TransferEntity t join EntryEntity e on e.pk.ledger = t.pk.ledger and e.sequence = t.pk.sequence
                where t.pk.ledger = :ledger and is_among(t.hold, :holds) and mod(e.line, 2) = 1 group by t.hold""").withNumbers("holds", holds),
                Long.class,
                BigDecimal.class));
    }

    @Override
    public List<Long> search(LedgerId ledger, TransferQuery query, long before, int limit) {
        boolean all = query.account() == null;
        return sessions.select(Long.class, ledger, all ? ALL : OF_ACCOUNT)
                .with("before", before)
                .and("e.pk.account = :account", "account", query.account())
                .and("t.event.idempotencyKey = :key", "key", query.key())
                .and("t.pk.sequence > :after", "after", query.after())
                .and(
                        "matches_all(t.description, :patterns)",
                        "patterns",
                        query.patterns().isEmpty() ? null : query.patterns().toArray(String[]::new))
                .and(TransferEntity.PAID, "amount", query.amount())
                .andIf(query.keyedOnly(), "t.event.idempotencyKey is not null")
                .and("t.effectiveAt >= :start", "start", query.from())
                .and("t.effectiveAt < :stop", "stop", query.to())
                .and(
                        "json_includes(t.metadata, :metadata)",
                        "metadata",
                        query.metadata().jsonOrNull())
                .and(
                        "is_among_rows(t.pk.sequence, (select sequence_of(l.pk.id) " + LabelEntity.MATCHING
                                + "'transfer'))",
                        "labels",
                        query.labels().jsonOrNull())
                .then(
                        all
                                ? "order by t.pk.sequence desc"
                                : "group by e.pk.recordedAt, e.sequence order by e.pk.recordedAt desc, e.sequence desc")
                .limit(limit)
                .list();
    }

    @Override
    public long count(LedgerId ledger, Instant from, Instant to) {
        return sessions.select(
                        Long.class,
                        ledger,
                        "select count(*) from TransferEntity t where t.pk.ledger = :ledger and t.effectiveAt >= :start and t.effectiveAt < :stop")
                .with("start", from)
                .with("stop", to)
                .list()
                .get(0);
    }

    private Jpql<TransferEntity> where(LedgerId ledger, String condition) {
        return sessions.select(
                TransferEntity.class,
                ledger,
                "from TransferEntity t where t.pk.ledger = :ledger and " + condition + " order by t.pk.sequence");
    }
}
