package io.tallyport.mybatis.schedule;

import io.tallyport.application.schedule.ScheduleQuery;
import io.tallyport.application.schedule.ScheduleStore;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.schedule.ScheduleStatus;
import io.tallyport.mybatis.support.Columns;
import io.tallyport.mybatis.support.Figure;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.jspecify.annotations.Nullable;

interface ScheduleMapper extends ScheduleStore {
    /** As the index events_by_record spells it. The concatenation keeps the planner off the index of types. */
    String RUNS = """
        from ${schema}events where ledger_id = #{ledger} and type not like '%.refused' and type || '' = 'schedule.ran'
            and coalesce(data ->> 'id', data ->> 'sku', data ->> 'code') collate "C"\s""";

    @Override
    default void insert(LedgerId ledger, List<Schedule> schedules) {
        insertRows(columns(ledger, schedules));
    }

    @Insert("""
            insert into ${schema}schedules (ledger_id, id, status, next_at, progress, definition)
            select #{ledger}, * from unnest(#{id}, #{status}, #{next}::timestamptz[], #{progress}::jsonb[], #{definition}::jsonb[])""")
    void insertRows(Map<String, Object> columns);

    @Override
    default void update(LedgerId ledger, List<Schedule> schedules) {
        updateRows(columns(ledger, schedules));
    }

    @Update("""
            update ${schema}schedules s set status = u.status, next_at = u.next, progress = u.progress, definition = u.definition
            from unnest(#{id}, #{status}, #{next}::timestamptz[], #{progress}::jsonb[], #{definition}::jsonb[])
                u (id, status, next, progress, definition)
            where s.ledger_id = #{ledger} and s.id = u.id""")
    void updateRows(Map<String, Object> columns);

    @Override
    @Select("select * from ${schema}schedules where ledger_id = #{ledger} and id = any(#{ids})")
    List<Schedule> find(LedgerId ledger, Collection<String> ids);

    @Override
    @Select("""
            <script>
            select * from ${schema}schedules where ledger_id = #{ledger} and id > #{after}
            <if test="status != null">and status = #{status}</if>
            order by id limit #{limit}
            </script>""")
    List<Schedule> list(LedgerId ledger, @Nullable ScheduleStatus status, String after, int limit);

    @Override
    @Select(
            "select id, next_at from ${schema}schedules where next_at <= #{now} and ledger_id = #{ledger} order by next_at, id limit #{limit}")
    List<Due> due(LedgerId ledger, Instant now, int limit);

    @Override
    @Select("select distinct ledger_id from ${schema}schedules where next_at <= #{now}")
    List<String> ledgersWithDue(Instant now);

    @Override
    @Select("""
        <script>
        select id from ${schema}schedules where ledger_id = #{ledger} and id > #{after}
        <if test="query.status != null">and status = #{query.status}</if>
        <if test="query.template != null">and definition -> 'transfer' ->> 'template' = #{query.template.value}</if>
        <if test="query.account != null">
          and (definition -> 'transfer' ->> 'template' is not null or strpos(definition::text, '"' || #{query.account} || '"') > 0)
        </if>
        order by id limit #{limit}
        </script>""")
    List<String> ids(LedgerId ledger, ScheduleQuery query, String after, int limit);

    @Override
    default Map<String, Long> sizes(LedgerId ledger, Collection<String> ids) {
        return Figure.counts(lengths(ledger, ids));
    }

    @Select(
            "select id as account, length(definition::text) as figure from ${schema}schedules where ledger_id = #{ledger} and id = any(#{ids})")
    List<Figure> lengths(LedgerId ledger, Collection<String> ids);

    @Override
    @Select("select run.* from unnest(#{ids}) wanted, lateral (select * " + RUNS
            + " = wanted and data -> 'run' ->> 'earlier' is null order by sequence desc limit 1) run")
    List<Event> lastRuns(LedgerId ledger, Collection<String> ids);

    @Override
    @Select(
            "select data -> 'run' ->> 'transfer' " + RUNS
                    + " = #{id} and data -> 'run' ->> 'occurrence' = #{occurrence}::text and data -> 'run' ->> 'transfer' is not null order by sequence desc limit 1")
    Optional<String> postedAs(LedgerId ledger, String id, long occurrence);

    private static Map<String, Object> columns(LedgerId ledger, List<Schedule> schedules) {
        return new Columns<>(ledger, schedules)
                .text("id", Schedule::key)
                .text("status", Schedule::status)
                .text("next", Schedule::nextAt)
                .text("progress", schedule -> Json.canonical(schedule.progress().data()))
                .text("definition", schedule -> Json.canonical(schedule.definition()))
                .parameters();
    }

    static Schedule schedule(Row row) throws SQLException {
        return Schedule.stored(
                row.text("id"),
                row.text("status"),
                row.timeOrNull("next_at"),
                row.object("progress"),
                row.object("definition"));
    }

    static Due dueOne(Row row) throws SQLException {
        return new Due(row.text("id"), row.time("next_at"));
    }
}
