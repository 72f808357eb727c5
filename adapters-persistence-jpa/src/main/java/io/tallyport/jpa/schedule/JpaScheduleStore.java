package io.tallyport.jpa.schedule;

import io.tallyport.application.schedule.ScheduleQuery;
import io.tallyport.application.schedule.ScheduleStore;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.schedule.ScheduleStatus;
import io.tallyport.jpa.journal.EventEntity;
import io.tallyport.jpa.support.Jpql;
import io.tallyport.jpa.support.Sessions;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

class JpaScheduleStore implements ScheduleStore {
    private static final String OF_LEDGER = "from ScheduleEntity s where s.pk.ledger = :ledger and ";

    /** As the index events_by_record spells it. The concatenation keeps the planner off the index of types. */
    private static final String RUNS =
            "from EventEntity e where e.pk.ledger = :ledger and e.type not like '%.refused' and e.type || '' = 'schedule.ran' and record_id(e.data) = ";

    private final Sessions sessions;

    JpaScheduleStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void insert(LedgerId ledger, List<Schedule> schedules) {
        sessions.insert(schedules, schedule -> new ScheduleEntity(ledger, schedule));
    }

    @Override
    public void update(LedgerId ledger, List<Schedule> schedules) {
        sessions.update(schedules, schedule -> new ScheduleEntity(ledger, schedule));
    }

    @Override
    public List<Schedule> find(LedgerId ledger, Collection<String> ids) {
        return sessions.select(ScheduleEntity.class, ledger, OF_LEDGER + "is_among(s.pk.id, :ids)")
                .withTexts("ids", ids)
                .list(ScheduleEntity::toSchedule);
    }

    @Override
    public List<Schedule> list(LedgerId ledger, @Nullable ScheduleStatus status, String after, int limit) {
        return sessions.select(ScheduleEntity.class, ledger, OF_LEDGER + "s.pk.id > :after")
                .with("after", after)
                .and("s.status = :status", "status", status)
                .then("order by s.pk.id")
                .limit(limit)
                .list(ScheduleEntity::toSchedule);
    }

    @Override
    public List<Due> due(LedgerId ledger, Instant now, int limit) {
        return sessions.select(
                        Due.class,
                        ledger,
                        "select s.pk.id, s.nextAt " + OF_LEDGER + "s.nextAt <= :now order by s.nextAt, s.pk.id")
                .with("now", now)
                .limit(limit)
                .list();
    }

    @Override
    public List<String> ledgersWithDue(Instant now) {
        return sessions.select(String.class, "select distinct s.pk.ledger from ScheduleEntity s where s.nextAt <= :now")
                .with("now", now)
                .list();
    }

    @Override
    public List<String> ids(LedgerId ledger, ScheduleQuery query, String after, int limit) {
        String template = "json_child_text(s.definition, 'transfer', 'template')";
        return sessions.select(String.class, ledger, "select s.pk.id " + OF_LEDGER + "s.pk.id > :after")
                .with("after", after)
                .and("s.status = :status", "status", query.status())
                .and(template + " = :template", "template", query.template())
                .and(
                        "(" + template + " is not null or locate(:account, cast(s.definition as String)) > 0)",
                        "account",
                        query.account() == null
                                ? null
                                : Json.canonical(query.account().value()))
                .then("order by s.pk.id")
                .limit(limit)
                .list();
    }

    @Override
    public Map<String, Long> sizes(LedgerId ledger, Collection<String> ids) {
        return Jpql.pairs(
                sessions.select(
                                Object[].class,
                                ledger,
                                "select s.pk.id, cast(length(cast(s.definition as String)) as Long) " + OF_LEDGER
                                        + "is_among(s.pk.id, :ids)")
                        .withTexts("ids", ids),
                String.class,
                Long.class);
    }

    @Override
    public List<Event> lastRuns(LedgerId ledger, Collection<String> ids) {
        String newest = "select e.pk.sequence " + RUNS
                + "s.pk.id and json_child_text(e.data, 'run', 'earlier') is null order by e.pk.sequence desc limit 1";
        return sessions.select(
                        EventEntity.class,
                        ledger,
                        "from EventEntity run where run.pk.ledger = :ledger and is_among_rows(run.pk.sequence, (select ("
                                + newest + ") " + OF_LEDGER + "is_among(s.pk.id, :ids)))")
                .withTexts("ids", ids)
                .list(EventEntity::toEvent);
    }

    @Override
    public Optional<String> postedAs(LedgerId ledger, String id, long occurrence) {
        String transfer = "json_child_text(e.data, 'run', 'transfer')";
        return sessions.select(
                        String.class, ledger, "select " + transfer + RUNS + ":id and " + transfer + " is not null")
                .with("id", id)
                .and(
                        "json_child_text(e.data, 'run', 'occurrence') = :occurrence",
                        "occurrence",
                        String.valueOf(occurrence))
                .then("order by e.pk.sequence desc")
                .limit(1)
                .first();
    }
}
