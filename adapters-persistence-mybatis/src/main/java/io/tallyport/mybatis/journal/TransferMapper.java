package io.tallyport.mybatis.journal;

import io.tallyport.application.journal.Outline;
import io.tallyport.application.journal.TransferHeader;
import io.tallyport.application.journal.TransferQuery;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.transfer.ApprovedAs;
import io.tallyport.domain.transfer.Entry;
import io.tallyport.domain.transfer.Link;
import io.tallyport.domain.transfer.ScheduledAs;
import io.tallyport.domain.transfer.TemplateVersion;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.mybatis.support.Columns;
import io.tallyport.mybatis.support.Figure;
import io.tallyport.mybatis.support.Row;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.jspecify.annotations.Nullable;

interface TransferMapper extends TransferStore {
    /** An entry and its place in its transfer. */
    record Placed(Transfer transfer, int line, Entry entry) {}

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
                .text(
                        "template",
                        event -> template(event).map(TemplateVersion::id).orElse(null))
                .numberOrNull(
                        "templateVersion",
                        event -> template(event).map(TemplateVersion::version).orElse(null))
                .text("schedule", event -> schedule(event).map(ScheduledAs::id).orElse(null))
                .numberOrNull(
                        "occurrence",
                        event -> schedule(event).map(ScheduledAs::occurrence).orElse(null))
                .text("yearEnd", event -> transfer(event).link().yearEnd() ? true : null)
                .numberOrNull(
                        "approval",
                        event -> approval(event).map(ApprovedAs::approval).orElse(null))
                .text(
                        "approvedBy",
                        event -> approval(event).map(ApprovedAs::approvedBy).orElse(null))
                .with("entry", entryColumns(ledger, transfers))
                .parameters());
    }

    @Insert("""
            insert into ${schema}transfers (ledger_id, sequence, recorded_at, effective_at, fingerprint, hash, actor,
                                   idempotency_key, legs, description, metadata, reverses, hold, reversed_legs, template, template_version,
                                   schedule, occurrence, year_end, approval, approved_by)
            select #{ledger}, unnest(#{sequence}),
                   timestamptz 'epoch' + unnest(#{recorded}) * interval '1 microsecond',
                   timestamptz 'epoch' + unnest(#{effective}) * interval '1 microsecond',
                   unnest(#{fingerprint}), unnest(#{hash}), unnest(#{actor}), unnest(#{key}), unnest(#{legs}),
                   unnest(#{description}), unnest(#{metadata})::jsonb, unnest(#{reverses}), unnest(#{hold}),
                   unnest(#{reversedLegs})::integer[],
                   unnest(#{template}), unnest(#{templateVersion}),
                   unnest(#{schedule}), unnest(#{occurrence}), unnest(#{yearEnd})::boolean, unnest(#{approval}), unnest(#{approvedBy});

            insert into ${schema}entries (ledger_id, sequence, line, recorded_at, effective_at, account_id, version, asset,
                                 amount, balance_after)
            select #{ledger}, unnest(#{entry.sequence}), unnest(#{entry.line}),
                   timestamptz 'epoch' + unnest(#{entry.recorded}) * interval '1 microsecond',
                   timestamptz 'epoch' + unnest(#{entry.effective}) * interval '1 microsecond',
                   unnest(#{entry.account}), unnest(#{entry.version}), unnest(#{entry.asset}),
                   unnest(#{entry.amount})::numeric, unnest(#{entry.balance})::numeric""")
    void insertRows(Map<String, Object> columns);

    @Override
    @Select(
            "select * from ${schema}transfers where ledger_id = #{ledger} and sequence = any(#{sequences}::bigint[]) order by sequence")
    List<TransferHeader> find(LedgerId ledger, Collection<Long> sequences);

    @Override
    @Select("""
            select * from ${schema}transfers
            where ledger_id = #{ledger} and sequence > #{after} and sequence <= #{through} order by sequence""")
    List<TransferHeader> between(LedgerId ledger, long after, long through);

    @Override
    @Select(
            "select * from ${schema}transfers where ledger_id = #{ledger} and reverses = any(#{sequences}::bigint[]) order by sequence")
    List<TransferHeader> reversalsOf(LedgerId ledger, Collection<Long> sequences);

    @Override
    @Select("""
            select sequence, idempotency_key, fingerprint, greatest(legs, 1) as legs,
                coalesce(pg_column_size(description), 0) + coalesce(pg_column_size(metadata), 0) as bytes,
                coalesce(pg_column_compression(description), pg_column_compression(metadata)) is not null as compressed
            from ${schema}transfers where ledger_id = #{ledger} and sequence = any(#{sequences}::bigint[])""")
    List<Outline> outlines(LedgerId ledger, Collection<Long> sequences);

    /** Adding 0 keeps the planner from walking the whole ledger in order of sequence. */
    @Override
    @Select("""
            select sequence, reverses as follows from ${schema}transfers
            where ledger_id = #{ledger} and reverses = any(#{sequences}::bigint[]) and sequence + 0 > #{after}
            order by sequence + 0 limit #{limit}""")
    List<Follower> reversals(LedgerId ledger, Collection<Long> sequences, long after, int limit);

    @Override
    default Optional<List<Reversed>> reversed(LedgerId ledger, Collection<Long> sequences) {
        return Optional.of(reversedSums(ledger, sequences));
    }

    /** Line 2n + 1 is the credit of a reversal's leg n, and arrays count from 1. */
    @Select("""
            select t.reverses, t.reversed_legs[(e.line + 1) / 2] as leg, sum(e.amount) as amount
            from ${schema}transfers t join ${schema}entries e on e.ledger_id = t.ledger_id and e.sequence = t.sequence
            where t.ledger_id = #{ledger} and t.reverses = any(#{sequences}::bigint[]) and e.line % 2 = 1
            group by 1, 2""")
    List<Reversed> reversedSums(LedgerId ledger, Collection<Long> sequences);

    @Override
    default Optional<Map<Long, BigDecimal>> captured(LedgerId ledger, Collection<Long> holds) {
        return Optional.of(capturedSums(ledger, holds).stream()
                .collect(Collectors.toMap(figure -> Long.valueOf(figure.account()), Figure::value)));
    }

    @Select("""
            select t.hold::text as account, sum(e.amount) as figure
            from ${schema}transfers t join ${schema}entries e on e.ledger_id = t.ledger_id and e.sequence = t.sequence
            where t.ledger_id = #{ledger} and t.hold = any(#{holds}::bigint[]) and e.line % 2 = 1 group by t.hold""")
    List<Figure> capturedSums(LedgerId ledger, Collection<Long> holds);

    /** With an account, it walks that account's entries back from the time of the cursor. */
    @Override
    @Select("""
            <script>
            <choose>
              <when test="query.account == null">
                select t.sequence from ${schema}transfers t where t.ledger_id = #{ledger} and #{before} > t.sequence
              </when>
              <otherwise>
                select e.sequence from ${schema}entries e join ${schema}transfers t on t.ledger_id = e.ledger_id and t.sequence = e.sequence
                where e.ledger_id = #{ledger} and e.account_id = #{query.account} and #{before} > e.sequence
                  and (select recorded_at from ${schema}transfers where ledger_id = #{ledger} and #{before} > sequence
                       order by sequence desc limit 1) >= e.recorded_at
              </otherwise>
            </choose>
            <if test="query.key != null">and t.idempotency_key = #{query.key}</if>
            <if test="query.after != null">and t.sequence > #{query.after}</if>
            <if test="query.patterns.size() > 0">and t.description ~ all(#{query.patterns})</if>
            <if test="query.amount != null">and exists (
                select from ${schema}entries x where x.ledger_id = #{ledger} and x.sequence = t.sequence and 0 > x.amount
                group by x.account_id having -sum(x.amount) = #{query.amount} or bool_or(-x.amount = #{query.amount}))</if>
            <if test="query.keyedOnly">and t.idempotency_key is not null</if>
            <if test="query.from != null">and t.effective_at >= #{query.from}</if>
            <if test="query.to != null">and #{query.to} > t.effective_at</if>
            <if test="query.metadata.orNull() != null">and t.metadata @> #{query.metadata}::jsonb</if>
            <if test="query.labels.orNull() != null">and t.sequence = any(array(
                select split_part(id, '_', 2)::bigint from ${schema}labels
                where ledger_id = #{ledger} and kind = 'transfer' and labels @> #{query.labels}::jsonb))</if>
            <choose>
              <when test="query.account == null">order by t.sequence desc</when>
              <otherwise>group by e.recorded_at, e.sequence order by e.recorded_at desc, e.sequence desc</otherwise>
            </choose>
            limit #{limit}
            </script>""")
    List<Long> search(LedgerId ledger, TransferQuery query, long before, int limit);

    @Override
    @Select(
            "select count(*) from ${schema}transfers where ledger_id = #{ledger} and effective_at >= #{from} and effective_at < #{to}")
    long count(LedgerId ledger, Instant from, Instant to);

    private static Map<String, Object> entryColumns(LedgerId ledger, List<Event> transfers) {
        List<Placed> rows = new ArrayList<>(2 * transfers.size());
        for (Event event : transfers) {
            List<Entry> entries = transfer(event).entries();
            for (int line = 0; line < entries.size(); line++) {
                rows.add(new Placed(transfer(event), line, entries.get(line)));
            }
        }
        return new Columns<>(ledger, rows)
                .number("sequence", row -> row.transfer().sequence())
                .number("line", Placed::line)
                .micros("recorded", row -> row.transfer().recordedAt())
                .micros("effective", row -> row.transfer().effectiveAt())
                .text("account", row -> row.entry().account())
                .number("version", row -> row.entry().version())
                .text("asset", row -> row.entry().amount().asset())
                .text("amount", row -> row.entry().amount())
                .text("balance", row -> row.entry().balanceAfter())
                .parameters();
    }

    private static Transfer transfer(Event event) {
        return (Transfer) event.fact();
    }

    private static Optional<TemplateVersion> template(Event event) {
        return Optional.ofNullable(transfer(event).link().template());
    }

    private static Optional<ApprovedAs> approval(Event event) {
        return Optional.ofNullable(transfer(event).link().approval());
    }

    private static Optional<ScheduledAs> schedule(Event event) {
        return Optional.ofNullable(transfer(event).link().schedule());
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
                new Link(
                        row.numberOrNull("reverses"),
                        row.list("reversed_legs"),
                        row.numberOrNull("hold"),
                        TemplateVersion.stored(row.textOrNull("template"), row.numberOrNull("template_version")),
                        ScheduledAs.stored(row.textOrNull("schedule"), row.numberOrNull("occurrence")),
                        row.results().getBoolean("year_end"),
                        ApprovedAs.stored(
                                row.numberOrNull("approval"), row.text("actor"), row.textOrNull("approved_by"))),
                row.origin(),
                row.hash());
    }

    static Follower follower(Row row) throws SQLException {
        return new Follower(row.number("sequence"), row.number("follows"));
    }

    static Reversed reversedSum(Row row) throws SQLException {
        return new Reversed(row.number("reverses"), (int) row.number("leg"), row.decimal("amount"));
    }
}
