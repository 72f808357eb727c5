package io.tallyport.web.schedule;

import io.tallyport.application.schedule.ScheduleReport;
import io.tallyport.domain.schedule.CatchUp;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.schedule.ScheduleStatus;
import io.tallyport.domain.schedule.Timetable;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A schedule, and how it is doing. */
record ScheduleBody(
        Schedule.Id id,
        ScheduleStatus status,
        Instant startAt,
        @Nullable String every,
        @Nullable String day,
        @Nullable Long count,
        @Nullable Instant until,
        String zone,
        CatchUp catchUp,
        @Nullable RetryBody retry,
        Map<String, Object> transfer,

        @Nullable Instant nextAt,

        List<Instant> upcoming,

        @Nullable RunBody lastRun,

        boolean attention,

        @Nullable List<String> warnings) {
    static ScheduleBody of(ScheduleReport report) {
        Schedule schedule = report.schedule();
        Timetable times = schedule.times();
        return new ScheduleBody(
                schedule.key(),
                schedule.status(),
                times.startAt(),
                times.every() == null ? null : times.every().toString(),
                times.lastDay() ? "last" : null,
                times.count(),
                times.until(),
                times.zoneName(),
                schedule.recovery().catchUp(),
                RetryBody.of(schedule.recovery().retry()),
                schedule.transfer(),
                schedule.nextAt(),
                report.upcoming(),
                report.lastRun() == null ? null : RunBody.of(report.lastRun()),
                report.attention(),
                report.warnings().isEmpty() ? null : report.warnings());
    }
}
