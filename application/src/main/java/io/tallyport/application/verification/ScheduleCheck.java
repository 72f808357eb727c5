package io.tallyport.application.verification;

import io.tallyport.application.memory.Footprint;
import io.tallyport.application.schedule.ScheduleStore;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.schedule.Schedule;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Schedules, whose every event tells how far they have got. */
final class ScheduleCheck extends RecordCheck<Schedule> {
    private final ScheduleStore schedules;

    ScheduleCheck(Head head, Findings findings, RecordChecks stores) {
        super(head, findings, stores.events(), "schedule", "id");
        this.schedules = stores.schedules();
    }

    @Override
    int step() {
        return Footprint.BODIES_PER_STEP;
    }

    @Override
    List<Schedule> find(List<String> ids) {
        return schedules.find(head.ledger(), ids);
    }

    @Override
    List<Schedule> rowsAfter(Optional<Schedule> last) {
        return schedules.list(head.ledger(), null, last.map(this::id).orElse(""), step());
    }

    @Override
    String id(Schedule row) {
        return row.key().value();
    }

    @Override
    Map<String, Object> data(Schedule row) {
        return row.data();
    }

    @Override
    Set<String> incidental(Schedule row) {
        return Set.of("transfer", "run");
    }
}
