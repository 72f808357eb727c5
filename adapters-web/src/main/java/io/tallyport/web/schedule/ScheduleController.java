package io.tallyport.web.schedule;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.schedule.ScheduleEditor;
import io.tallyport.application.schedule.ScheduleQuery;
import io.tallyport.application.schedule.ScheduleReports;
import io.tallyport.application.schedule.ScheduleService;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.schedule.CatchUp;
import io.tallyport.domain.schedule.CreateSchedule;
import io.tallyport.domain.schedule.Recovery;
import io.tallyport.domain.schedule.RetryOccurrence;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.schedule.ScheduleStatus;
import io.tallyport.domain.schedule.Timetable;
import io.tallyport.domain.template.Template;
import io.tallyport.web.http.Answers;
import io.tallyport.web.http.FreeObject;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scalars;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Streams;
import io.tallyport.web.http.Submission;
import io.tallyport.web.transfer.Postings;
import io.tallyport.web.transfer.TransferBody;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Period;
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
@Scoped(Resource.SCHEDULES)
class ScheduleController {
    @Schema(
            example =
                    "{\"id\": \"rent\", \"startAt\": \"2027-01-31T09:00:00+01:00\", \"every\": \"P1M\", \"zone\": \"Europe/Berlin\", \"transfer\": {\"from\": \"alice\", \"to\": \"bob\", \"amount\": \"900.00\"}}")
    record ScheduleRequest(
            Schedule.Id id,
            OffsetDateTime startAt,

            @Nullable String every,

            @Nullable Long count,
            @Nullable Instant until,

            @Nullable String zone,

            FreeObject transfer,

            @Nullable String day,

            @Nullable CatchUp catchUp,
            @Nullable RetryBody retry,

            @Nullable ScheduleStatus status) {
        CreateSchedule toCommand() {
            if (day != null && !day.equals("last")) {
                throw Rejection.invalid("day", "must be last. For any other day, start on it");
            }
            Period period = every == null ? null : Timetable.period(every);
            boolean implied = zone == null || zone.isEmpty();
            return new CreateSchedule(
                    id,
                    new Timetable(
                            startAt.toInstant(),
                            period,
                            count,
                            until,
                            implied ? Timetable.impliedZone(startAt, period) : Scalars.zone(zone),
                            day != null),
                    transfer.members(),
                    new Recovery(requireNonNullElse(catchUp, CatchUp.ALL), RetryBody.toRule(retry)),
                    requireNonNullElse(status, ScheduleStatus.ACTIVE),
                    implied);
        }
    }

    private final ScheduleService schedules;
    private final ScheduleEditor editor;
    private final ScheduleReports reports;
    private final Transfers transfers;

    ScheduleController(ScheduleService schedules, ScheduleEditor editor, ScheduleReports reports, Transfers transfers) {
        this.editor = editor;
        this.reports = reports;
        this.transfers = transfers;
        this.schedules = schedules;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Post a transfer at a set time, once or again and again")
    ResponseEntity<ScheduleBody> createSchedule(
            Caller caller,
            @RequestBody ScheduleRequest request,
            @RequestParam @Nullable Boolean dryRun,
            HttpServletRequest http) {
        return Submission.isDryRun(http)
                ? ResponseEntity.ok(ScheduleBody.of(
                        editor.dryRun(caller, request.toCommand()).orElseThrow()))
                : Answers.created(editor.apply(caller, request.toCommand()), ScheduleBody::of);
    }

    @GetMapping
    @Operation(summary = "List schedules, in order of id")
    Listing<ScheduleBody> listSchedules(
            Caller caller,
            @RequestParam @Nullable ScheduleStatus status,
            PageRequest page,
            @RequestParam @Nullable Boolean attention,
            @RequestParam @Nullable AccountId account,
            @RequestParam Template.@Nullable Id template) {
        return Listing.of(
                reports.list(caller.ledger(), new ScheduleQuery(status, attention, account, template), page),
                ScheduleBody::of);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a schedule")
    @Loads(Footprint.LARGEST_BODY)
    ScheduleBody getSchedule(Caller caller, @PathVariable Schedule.Id id) {
        return ScheduleBody.of(reports.get(caller.ledger(), id));
    }

    @PatchMapping("/{id}")
    @Operation(summary = "Edit, pause, resume or cancel a schedule")
    @Loads(Footprint.LARGEST_BODY)
    ScheduleBody updateSchedule(Caller caller, @PathVariable Schedule.Id id, @RequestBody SchedulePatch patch) {
        return ScheduleBody.of(editor.apply(caller, patch.toCommand(id)).orElseThrow());
    }

    @GetMapping("/{id}/runs")
    @Operation(summary = "List how a schedule's occurrences ended, newest first")
    Listing<RunBody> listScheduleRuns(Caller caller, @PathVariable Schedule.Id id, PageRequest page) {
        return Listing.of(schedules.runs(caller.ledger(), id, page), RunBody::of);
    }

    @PostMapping("/{id}/runs/{n}/retries")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Post a refused or skipped occurrence now")
    @Streams(json = TransferBody.class)
    void retryScheduleRun(Submission sent, @PathVariable Schedule.Id id, @PathVariable long n) throws IOException {
        Postings.claimFor(1);
        sent.send(new RetryOccurrence(id, n), transfers::post, TransferBody::of);
    }
}
