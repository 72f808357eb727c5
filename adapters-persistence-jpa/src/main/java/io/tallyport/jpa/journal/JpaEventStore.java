package io.tallyport.jpa.journal;

import io.tallyport.application.journal.EventQuery;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.Outline;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.Jpql;
import io.tallyport.jpa.support.JsonColumns;
import io.tallyport.jpa.support.Sessions;
import java.util.Collection;
import java.util.List;
import java.util.Map;

class JpaEventStore implements EventStore {
    private static final String OF_LEDGER = "from EventEntity e where e.pk.ledger = :ledger and ";
    private static final String OUTLINES = """
            select e.pk.sequence, e.event.idempotencyKey, e.event.fingerprint, 0, stored_size(e.data) + stored_size(e.accounts),
                is_compressed(e.data) or is_compressed(e.accounts)
            """;
    private final Sessions sessions;

    JpaEventStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void append(LedgerId ledger, List<Event> events) {
        sessions.insert(events, EventEntity::new);
    }

    @Override
    public List<Event> between(LedgerId ledger, long after, long through) {
        return where(ledger, "e.pk.sequence > :after and e.pk.sequence <= :through order by e.pk.sequence")
                .with("after", after)
                .with("through", through)
                .list(EventEntity::toEvent);
    }

    @Override
    public List<Event> find(LedgerId ledger, Collection<Long> sequences) {
        return where(ledger, "is_among(e.pk.sequence, :sequences) order by e.pk.sequence")
                .withNumbers("sequences", sequences)
                .list(EventEntity::toEvent);
    }

    /** The outer joins make the keys the outer side, and each table an index probe. */
    @Override
    public List<Long> sequencesOfKeys(LedgerId ledger, Collection<String> keys) {
        return sessions.select(Long.class, ledger, """
                select coalesce(t.pk.sequence, e.pk.sequence) from unnest(text_array(:keys)) wanted
                left join TransferEntity t on t.pk.ledger = :ledger and t.event.idempotencyKey = wanted
                left join EventEntity e on e.pk.ledger = :ledger and e.event.idempotencyKey = wanted
                where coalesce(t.pk.sequence, e.pk.sequence) is not null""").withTexts("keys", keys).list();
    }

    @Override
    public List<Event> search(LedgerId ledger, EventQuery query, long before, int limit) {
        return matching(EventEntity.class, "", ledger, query, before)
                .limit(limit)
                .list(EventEntity::toEvent);
    }

    @Override
    public List<Outline> searchOutlines(LedgerId ledger, EventQuery query, long before, int limit) {
        return matching(Outline.class, OUTLINES, ledger, query, before)
                .limit(limit)
                .list();
    }

    @Override
    public List<Outline> outlines(LedgerId ledger, Collection<Long> sequences) {
        return sessions.select(Outline.class, ledger, OUTLINES + OF_LEDGER + "is_among(e.pk.sequence, :sequences)")
                .withNumbers("sequences", sequences)
                .list();
    }

    @Override
    public List<String> refusalCodes(LedgerId ledger, int limit) {
        return matching(
                        String.class,
                        "select json_text(e.data, 'code') ",
                        ledger,
                        new EventQuery(null, true, null, null, false),
                        Long.MAX_VALUE)
                .limit(limit)
                .list();
    }

    @Override
    public Map<String, Long> lastAbout(LedgerId ledger, String subject, Collection<String> ids) {
        return Jpql.pairs(
                sessions.select(Object[].class, ledger, """
                select wanted.id, (
                    select e.pk.sequence from EventEntity e
                    where e.pk.ledger = :ledger and e.type not like '%.refused' and locate(:start, e.type) = 1 and record_id(e.data) = wanted.id
                    order by e.pk.sequence desc limit 1)
                from (select cast(given as String) as id from unnest(text_array(:ids)) given) wanted""")
                        .with("start", subject + ".")
                        .withTexts("ids", ids),
                String.class,
                Long.class);
    }

    private <T> Jpql<T> matching(Class<T> type, String selection, LedgerId ledger, EventQuery query, long before) {
        return sessions.select(type, ledger, selection + OF_LEDGER + "e.pk.sequence < :before")
                .with("before", before)
                .and("e.type = :type", "type", query.type())
                .andIf(Boolean.TRUE.equals(query.refused()), "e.type like '%.refused'")
                .andIf(Boolean.FALSE.equals(query.refused()), "e.type not like '%.refused'")
                .and("json_includes(e.accounts, :account)", "account", JsonColumns.including(query.account()))
                .and("e.event.idempotencyKey = :key", "key", query.key())
                .and("e.type not like '%.refused' and record_id(e.data) = :record", "record", query.record())
                .and("json_text(e.data, 'code') = :code", "code", query.code())
                .andIf(query.keyedOnly(), "e.event.idempotencyKey is not null and e.type <> 'approval.requested'")
                .then("order by e.pk.sequence desc");
    }

    private Jpql<EventEntity> where(LedgerId ledger, String rest) {
        return sessions.select(EventEntity.class, ledger, OF_LEDGER + rest);
    }
}
