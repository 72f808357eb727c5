package io.tallyport.mybatis;

import io.tallyport.application.schedule.ScheduleStore;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.schedule.ScheduleStatus;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.jspecify.annotations.Nullable;

interface ScheduleMapper extends ScheduleStore {
    @Override
    default void insert(LedgerId ledger, List<Schedule> schedules) {
        insertRows(progress(ledger, schedules)
                .text("definition", schedule -> Json.canonical(schedule.definition()))
                .parameters());
    }

    @Insert("""
            insert into ${schema}schedules (ledger_id, id, status, next_at, progress, definition)
            select #{ledger}, * from unnest(#{id}, #{status}, #{next}::timestamptz[], #{progress}::jsonb[], #{definition}::jsonb[])""")
    void insertRows(Map<String, Object> columns);

    @Override
    default void update(LedgerId ledger, List<Schedule> schedules) {
        updateRows(progress(ledger, schedules).parameters());
    }

    @Update("""
            update ${schema}schedules s set status = u.status, next_at = u.next, progress = u.progress
            from unnest(#{id}, #{status}, #{next}::timestamptz[], #{progress}::jsonb[]) u (id, status, next, progress)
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

    private static Columns<Schedule> progress(LedgerId ledger, List<Schedule> schedules) {
        return new Columns<>(ledger, schedules)
                .text("id", Schedule::key)
                .text("status", Schedule::status)
                .text("next", Schedule::nextAt)
                .text("progress", schedule -> Json.canonical(schedule.progress().data()));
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
