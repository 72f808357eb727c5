package io.tallyport.application.schedule;

import io.tallyport.application.memory.Footprint;
import io.tallyport.application.write.Shelf;
import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.Change;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.schedule.Schedule;
import java.util.List;

/** Schedules for the writer. */
@Internal
public record ScheduleShelf(ScheduleStore schedules) implements Shelf<Schedule.Id, Schedule> {
    @Override
    public Class<Schedule> type() {
        return Schedule.class;
    }

    @Override
    public List<Schedule> load(LedgerId ledger, List<Schedule.Id> keys) {
        return schedules.find(ledger, keys.stream().map(Schedule.Id::value).toList());
    }

    @Override
    public void store(LedgerId ledger, List<Change<Schedule>> changes) {
        Shelf.insertOrUpdate(
                changes, created -> schedules.insert(ledger, created), changed -> schedules.update(ledger, changed));
    }

    @Override
    public long[] bounds(LedgerId ledger, List<Schedule.Id> keys) {
        return keys.stream().mapToLong(key -> Footprint.LARGEST_BODY).toArray();
    }

    @Override
    public long footprint(Schedule schedule) {
        return Footprint.ofBody(schedule.transfer());
    }
}
