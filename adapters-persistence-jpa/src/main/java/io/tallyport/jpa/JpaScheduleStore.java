package io.tallyport.jpa;

import io.tallyport.application.schedule.ScheduleStore;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.schedule.ScheduleStatus;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

class JpaScheduleStore implements ScheduleStore {
    private static final String OF_LEDGER = "from ScheduleEntity s where s.pk.ledger = :ledger and ";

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
}
