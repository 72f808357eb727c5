package io.tallyport.mybatis;

import io.tallyport.application.journal.TransferHeader;
import io.tallyport.application.journal.TransferQuery;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.transfer.Link;
import io.tallyport.domain.transfer.Transfer;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Mapper;
import org.apache.ibatis.annotations.Select;
import org.jspecify.annotations.Nullable;

@Mapper
interface TransferMapper extends TransferStore {
    @Override
    default void append(LedgerId ledger, List<Event> transfers) {
        insertRows(Columns.ofEvents(ledger, transfers)
                .micros("effective", event -> transfer(event).effectiveAt())
                .number("legs", event -> transfer(event).entries().size() / 2)
                .text("description", event -> transfer(event).description())
                .text("metadata", event -> transfer(event).metadata().jsonOrNull())
                .numberOrNull("reverses", event -> transfer(event).link().reverses())
                .numberOrNull("hold", event -> transfer(event).link().hold())
                .text("reversedLegs", event -> literal(transfer(event).link().reversedLegs()))
                .parameters());
    }

    @Insert("""
            insert into transfers (ledger_id, sequence, recorded_at, effective_at, fingerprint, hash, actor,
                                   idempotency_key, legs, description, metadata, reverses, hold, reversed_legs)
            select #{ledger}, unnest(#{sequence}),
                   timestamptz 'epoch' + unnest(#{recorded}) * interval '1 microsecond',
                   timestamptz 'epoch' + unnest(#{effective}) * interval '1 microsecond',
                   unnest(#{fingerprint}), unnest(#{hash}), unnest(#{actor}), unnest(#{key}), unnest(#{legs}),
                   unnest(#{description}), unnest(#{metadata})::jsonb, unnest(#{reverses}), unnest(#{hold}),
                   unnest(#{reversedLegs})::integer[]""")
    void insertRows(Map<String, Object> columns);

    @Override
    @Select("select * from transfers where ledger_id = #{ledger} and sequence = any(#{sequences}) order by sequence")
    List<TransferHeader> find(LedgerId ledger, Collection<Long> sequences);

    @Override
    @Select("""
            select * from transfers
            where ledger_id = #{ledger} and sequence > #{after} and sequence <= #{through} order by sequence""")
    List<TransferHeader> between(LedgerId ledger, long after, long through);

    /** The limit keeps this one index probe for each key, whatever the statistics say. */
    @Override
    @Select("""
            select t.* from unnest(#{keys}) wanted,
            lateral (select * from transfers where ledger_id = #{ledger} and idempotency_key = wanted limit 1) t
            order by sequence""")
    List<TransferHeader> findByKeys(LedgerId ledger, Collection<String> keys);

    @Override
    @Select("select * from transfers where ledger_id = #{ledger} and reverses = any(#{sequences}) order by sequence")
    List<TransferHeader> reversalsOf(LedgerId ledger, Collection<Long> sequences);

    /** With an account, it walks that account's entries back from the time of the cursor. */
    @Override
    @Select("""
            <script>
            <choose>
              <when test="query.account == null">
                select t.sequence from transfers t where t.ledger_id = #{ledger} and #{before} > t.sequence
              </when>
              <otherwise>
                select e.sequence from entries e join transfers t on t.ledger_id = e.ledger_id and t.sequence = e.sequence
                where e.ledger_id = #{ledger} and e.account_id = #{query.account} and #{before} > e.sequence
                  and (select recorded_at from transfers where ledger_id = #{ledger} and #{before} > sequence
                       order by sequence desc limit 1) >= e.recorded_at
              </otherwise>
            </choose>
            <if test="query.key != null">and t.idempotency_key = #{query.key}</if>
            <if test="query.keyedOnly">and t.idempotency_key is not null</if>
            <if test="query.from != null">and t.effective_at >= #{query.from}</if>
            <if test="query.to != null">and #{query.to} > t.effective_at</if>
            <if test="query.metadata.orNull() != null">and t.metadata @> #{query.metadata}::jsonb</if>
            <choose>
              <when test="query.account == null">order by t.sequence desc</when>
              <otherwise>group by e.recorded_at, e.sequence order by e.recorded_at desc, e.sequence desc</otherwise>
            </choose>
            limit #{limit}
            </script>""")
    List<Long> search(LedgerId ledger, TransferQuery query, long before, int limit);

    @Override
    @Select(
            "select count(*) from transfers where ledger_id = #{ledger} and effective_at >= #{from} and effective_at < #{to}")
    long count(LedgerId ledger, Instant from, Instant to);

    private static Transfer transfer(Event event) {
        return (Transfer) event.fact();
    }

    private static @Nullable String literal(List<Integer> indexes) {
        return indexes.isEmpty()
                ? null
                : indexes.stream().map(String::valueOf).collect(Collectors.joining(",", "{", "}"));
    }

    static TransferHeader header(Row row) throws SQLException {
        return new TransferHeader(
                row.number("sequence"),
                row.time("recorded_at"),
                row.time("effective_at"),
                (int) row.number("legs"),
                row.textOrNull("description"),
                row.metadata(),
                new Link(row.numberOrNull("reverses"), row.list("reversed_legs"), row.numberOrNull("hold")),
                row.origin(),
                row.hash());
    }
}
