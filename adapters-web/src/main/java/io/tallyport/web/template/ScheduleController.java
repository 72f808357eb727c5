package io.tallyport.web.template;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.schedule.ScheduleService;
import io.tallyport.domain.schedule.AmendSchedule;
import io.tallyport.domain.schedule.CreateSchedule;
import io.tallyport.domain.schedule.Run;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.schedule.ScheduleStatus;
import io.tallyport.domain.schedule.Timetable;
import io.tallyport.web.http.Answers;
import io.tallyport.web.http.FreeObject;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scalars;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}/schedules")
@Tag(name = "Rules")
class ScheduleController {
    @Schema(
            example =
                    "{\"id\": \"rent\", \"startAt\": \"2027-01-31T09:00:00+01:00\", \"every\": \"P1M\", \"zone\": \"Europe/Berlin\", \"transfer\": {\"from\": \"alice\", \"to\": \"bob\", \"amount\": \"900.00\"}}")
    record ScheduleRequest(
            Schedule.Id id,
            Instant startAt,

            @Schema(description = "An ISO 8601 period of a day or more; absent for one occurrence") @Nullable
            String every,

            @Nullable Long count,
            @Nullable Instant until,
            @Nullable String zone,
            FreeObject transfer) {
        CreateSchedule toCommand() {
            return new CreateSchedule(
                    id,
                    new Timetable(
                            startAt, every == null ? null : Timetable.period(every), count, until, Scalars.zone(zone)),
                    transfer.members());
        }
    }

    @Schema(example = "{\"status\": \"paused\"}")
    record ScheduleStatusRequest(ScheduleStatus status) {}

    record ScheduleBody(
            Schedule.Id id,
            ScheduleStatus status,
            Instant startAt,
            @Nullable String every,
            @Nullable Long count,
            @Nullable Instant until,
            String zone,
            Map<String, Object> transfer,

            @Schema(description = "Absent unless it is active") @Nullable
            Instant nextAt) {
        static ScheduleBody of(Schedule schedule) {
            Timetable times = schedule.times();
            return new ScheduleBody(
                    schedule.key(),
                    schedule.status(),
                    times.startAt(),
                    times.every() == null ? null : times.every().toString(),
                    times.count(),
                    times.until(),
                    times.zoneName(),
                    schedule.transfer(),
                    schedule.nextAt());
        }
    }

    record RunBody(
            @Schema(description = "From 0") long occurrence,
            Instant dueAt,
            Instant recordedAt,
            @Schema(description = "posted or refused") String outcome,
            @Nullable String transfer,
            @Nullable String code,
            @Nullable String detail) {
        static RunBody of(Run run) {
            return new RunBody(
                    run.occurrence(),
                    run.dueAt(),
                    run.recordedAt(),
                    run.outcome(),
                    run.transfer(),
                    run.code(),
                    run.detail());
        }
    }

    private final ScheduleService schedules;

    ScheduleController(ScheduleService schedules) {
        this.schedules = schedules;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Post a transfer at a set time, once or again and again")
    ResponseEntity<ScheduleBody> createSchedule(Caller caller, @RequestBody ScheduleRequest request) {
        return Answers.created(schedules.create(caller, request.toCommand()), ScheduleBody::of);
    }

    @GetMapping
    @Operation(summary = "List schedules, in order of id")
    Listing<ScheduleBody> listSchedules(
            Caller caller, @RequestParam @Nullable ScheduleStatus status, PageRequest page) {
        return Listing.of(schedules.list(caller.ledger(), status, page), ScheduleBody::of);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a schedule")
    @Loads(Footprint.LARGEST_BODY)
    ScheduleBody getSchedule(Caller caller, @PathVariable Schedule.Id id) {
        return ScheduleBody.of(schedules.get(caller.ledger(), id));
    }

    @PatchMapping("/{id}")
    @Operation(summary = "Pause, resume or cancel a schedule")
    @Loads(Footprint.LARGEST_BODY)
    ScheduleBody updateSchedule(
            Caller caller, @PathVariable Schedule.Id id, @RequestBody ScheduleStatusRequest request) {
        return ScheduleBody.of(
                schedules.amend(caller, new AmendSchedule(id, request.status())).orElseThrow());
    }

    @GetMapping("/{id}/runs")
    @Operation(summary = "List how a schedule's occurrences ended, newest first")
    Listing<RunBody> listScheduleRuns(Caller caller, @PathVariable Schedule.Id id, PageRequest page) {
        return Listing.of(schedules.runs(caller.ledger(), id, page), RunBody::of);
    }
}
