package io.tallyport.mybatis.journal;

import io.tallyport.application.journal.EventQuery;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.Outline;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Note;
import io.tallyport.mybatis.support.Columns;
import io.tallyport.mybatis.support.Figure;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import tools.jackson.core.type.TypeReference;

interface EventMapper extends EventStore {
    String OUTLINES = """
            select sequence, idempotency_key, fingerprint, 0 as legs,
                pg_column_size(data) + coalesce(pg_column_size(accounts), 0) as bytes,
                coalesce(pg_column_compression(data), pg_column_compression(accounts)) is not null as compressed
            """;

    String MATCHING = """
            from ${schema}events where ledger_id = #{ledger} and #{before} > sequence
            <if test="query.type != null">and type = #{query.type}</if>
            <if test="query.refused != null">and (type like '%.refused') = #{query.refused}</if>
            <if test="query.account != null">and accounts @> to_jsonb(array[#{query.account}])</if>
            <if test="query.key != null">and idempotency_key = #{query.key}</if>
            <if test="query.record != null">
                and type not like '%.refused' and coalesce(data ->> 'id', data ->> 'sku', data ->> 'code') collate "C" = #{query.record}
            </if>
            <if test="query.code != null">and data ->> 'code' = #{query.code}</if>
            <if test="query.keyedOnly">and idempotency_key is not null and type != 'approval.requested'</if>
            order by sequence desc limit #{limit}""";

    @Override
    default void append(LedgerId ledger, List<Event> events) {
        insertRows(Columns.ofEvents(ledger, events)
                .text("type", event -> event.fact().type())
                .text("data", event -> Json.canonical(event.fact().data()))
                .text(
                        "accounts",
                        event -> event.fact().accounts().isEmpty()
                                ? null
                                : Json.canonical(event.fact().accounts()))
                .parameters());
    }

    @Insert("""
            insert into ${schema}events (ledger_id, sequence, recorded_at, fingerprint, hash, actor, idempotency_key, type,
                                accounts, data)
            select #{ledger}, unnest(#{sequence}),
                   timestamptz 'epoch' + unnest(#{recorded}) * interval '1 microsecond',
                   unnest(#{fingerprint}), unnest(#{hash}), unnest(#{actor}), unnest(#{key}), unnest(#{type}),
                   unnest(#{accounts})::jsonb, unnest(#{data})::jsonb""")
    void insertRows(Map<String, Object> columns);

    @Override
    @Select("""
            select * from ${schema}events
            where ledger_id = #{ledger} and sequence > #{after} and sequence <= #{through} order by sequence""")
    List<Event> between(LedgerId ledger, long after, long through);

    @Override
    @Select(
            "select * from ${schema}events where ledger_id = #{ledger} and sequence = any(#{sequences}::bigint[]) order by sequence")
    List<Event> find(LedgerId ledger, Collection<Long> sequences);

    /** The limit keeps this to index probes for each key, whatever the statistics say. */
    @Override
    @Select("""
            select used.sequence from unnest(#{keys}) wanted, lateral (
                select sequence from ${schema}transfers where ledger_id = #{ledger} and idempotency_key = wanted
                union all
                select sequence from ${schema}events where ledger_id = #{ledger} and idempotency_key = wanted
                limit 2) used""")
    List<Long> sequencesOfKeys(LedgerId ledger, Collection<String> keys);

    @Override
    @Select("<script>select * " + MATCHING + "</script>")
    List<Event> search(LedgerId ledger, EventQuery query, long before, int limit);

    @Override
    @Select("<script>" + OUTLINES + MATCHING + "</script>")
    List<Outline> searchOutlines(LedgerId ledger, EventQuery query, long before, int limit);

    @Override
    @Select(OUTLINES + "from ${schema}events where ledger_id = #{ledger} and sequence = any(#{sequences}::bigint[])")
    List<Outline> outlines(LedgerId ledger, Collection<Long> sequences);

    @Override
    @Select(
            "select data ->> 'code' from ${schema}events where ledger_id = #{ledger} and type like '%.refused' order by sequence desc limit #{limit}")
    List<String> refusalCodes(LedgerId ledger, int limit);

    @Override
    default Map<String, Long> lastAbout(LedgerId ledger, String subject, Collection<String> ids) {
        return Figure.counts(lastSequences(ledger, subject, ids));
    }

    @Select("""
            select wanted as account, latest.sequence as figure from unnest(#{ids}) wanted, lateral (
                select sequence from ${schema}events
                where ledger_id = #{ledger} and type not like '%.refused' and split_part(type, '.', 1) = #{subject}
                    and coalesce(data ->> 'id', data ->> 'sku', data ->> 'code') collate "C" = wanted
                order by sequence desc limit 1) latest""")
    List<Figure> lastSequences(LedgerId ledger, String subject, Collection<String> ids);

    static Outline outline(Row row) throws SQLException {
        return new Outline(
                row.number("sequence"),
                row.textOrNull("idempotency_key"),
                row.number("fingerprint"),
                (int) row.number("legs"),
                row.number("bytes"),
                row.results().getBoolean("compressed"));
    }

    static Event event(Row row) throws SQLException {
        Fact fact = new Note(row.text("type"), row.data(), row.json("accounts", new TypeReference<>() {}, List.of()));
        return new Event(row.ledger(), row.number("sequence"), row.time("recorded_at"), row.origin(), fact, row.hash());
    }
}
