package io.tallyport.application.schedule;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.schedule.ScheduleStatus;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code schedules} table. */
@Internal
@StoragePort
public interface ScheduleStore {
    /** A schedule whose next occurrence has come, and when that is. */
    record Due(String id, Instant at) {}

    @Writes
    void insert(LedgerId ledger, List<Schedule> schedules);

    /** Stores status, progress and the next time. */
    @Writes
    void update(LedgerId ledger, List<Schedule> schedules);

    List<Schedule> find(LedgerId ledger, Collection<String> ids);

    /** In order of id. */
    List<Schedule> list(LedgerId ledger, @Nullable ScheduleStatus status, String after, int limit);

    /** By time, and then by id. */
    List<Due> due(LedgerId ledger, Instant now, int limit);

    List<String> ledgersWithDue(Instant now);
}
