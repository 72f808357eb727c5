package io.tallyport.web.console.schedule;

import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.schedule.ScheduleEditor;
import io.tallyport.application.schedule.ScheduleQuery;
import io.tallyport.application.schedule.ScheduleReport;
import io.tallyport.application.schedule.ScheduleReports;
import io.tallyport.application.schedule.ScheduleService;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.application.write.DryRuns;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.schedule.EditSchedule;
import io.tallyport.domain.schedule.RetryOccurrence;
import io.tallyport.domain.schedule.Run;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.schedule.ScheduleStatus;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.web.console.AccountField;
import io.tallyport.web.console.AccountNames;
import io.tallyport.web.console.ConfirmationStep;
import io.tallyport.web.console.Form;
import io.tallyport.web.console.Format;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** Schedules: the list, making one, and each one's page with its runs. */
@Controller
@RequestMapping("/ledgers/{ledger}/schedules")
@Scoped(Resource.SCHEDULES)
class SchedulePages {
    private static final int PAGE = 25;
    private static final int WINDOW = 2000;

    /** A schedule, and what it pays if that is one amount. */
    public record Row(
            ScheduleReport report,
            Schedule schedule,
            @Nullable Money amount) {}

    private final ScheduleService schedules;
    private final ScheduleReports reports;
    private final ScheduleEditor editor;
    private final Transfers transfers;
    private final DryRuns dryRuns;
    private final AccountField accountField;

    SchedulePages(
            ScheduleService schedules,
            ScheduleReports reports,
            ScheduleEditor editor,
            Transfers transfers,
            DryRuns dryRuns,
            AccountField accountField) {
        this.schedules = schedules;
        this.reports = reports;
        this.editor = editor;
        this.transfers = transfers;
        this.dryRuns = dryRuns;
        this.accountField = accountField;
    }

    @GetMapping
    String list(
            Caller caller,
            @RequestParam @Nullable ScheduleStatus status,
            @RequestParam @Nullable Boolean attention,
            PageRequest page,
            Model model) {
        Page<ScheduleReport> found = reports.list(
                caller.ledger(),
                new ScheduleQuery(status, attention, null, null),
                new PageRequest(PAGE, page.cursor()),
                WINDOW);
        AccountNames names = AccountNames.of(model);
        names.learn(found.data().stream()
                .map(report -> report.schedule().transfer())
                .map(body -> Arrays.asList(body.get("from"), body.get("to")))
                .toList());
        model.addAttribute("page", found.map(report -> row(report, names)));
        return "schedules";
    }

    private static Row row(ScheduleReport report, AccountNames names) {
        return new Row(
                report,
                report.schedule(),
                ScheduleForm.amount(report.schedule(), names).orElse(null));
    }

    /** A schedule may be called "new", so the form has no path of its own. */
    @GetMapping(params = "new")
    String form(Caller caller, Model model) {
        model.addAttribute("repeats", ScheduleForm.REPEATS);
        return "schedule-new";
    }

    @PostMapping(params = "new")
    String review(Caller caller, HttpServletRequest request, HttpServletResponse response, Model model) {
        return Form.attempt(
                model,
                response,
                () -> {
                    Form form = accountField.withParties(caller, Form.of(request));
                    if (form.text("reviewed") != null) {
                        return Form.redirect(
                                caller,
                                "/schedules/"
                                        + editor.apply(caller, ScheduleForm.read(form))
                                                .orElseThrow()
                                                .schedule()
                                                .key());
                    }
                    ScheduleReport report =
                            editor.dryRun(caller, ScheduleForm.read(form)).orElseThrow();
                    AccountNames names = AccountNames.of(model);
                    Format format = new Format(request);
                    model.addAttribute("warnings", report.warnings());
                    return new ConfirmationStep(
                                    "Confirm the schedule",
                                    "Save the schedule",
                                    "/schedules",
                                    "/schedules",
                                    ConfirmationStep.facts(
                                            "Amount",
                                            ScheduleForm.amount(report.schedule(), names)
                                                    .map(format::money)
                                                    .orElse(form.text("amount")),
                                            "From",
                                            names.full(form.move().from()),
                                            "To",
                                            names.full(form.move().to()),
                                            "Description",
                                            form.text("description"),
                                            "Runs",
                                            format.every(report.schedule().times()),
                                            "Next",
                                            report.upcoming().stream()
                                                            .map(format::time)
                                                            .collect(Collectors.joining(", "))
                                                    + " " + format.zone()),
                                    List.of())
                            .show(form.with("reviewed", true), model);
                },
                () -> form(caller, model));
    }

    @GetMapping("/{id}")
    String show(Caller caller, @PathVariable Schedule.Id id, PageRequest page, Model model) {
        Page<Run> runs = schedules.runs(caller.ledger(), id, page);
        Set<Long> seen = new HashSet<>();
        model.addAttribute("row", row(reports.get(caller.ledger(), id), AccountNames.of(model)))
                .addAttribute("page", runs)
                // Runs come newest first, so only an occurrence's first row says how it stands.
                .addAttribute(
                        "unpaid",
                        runs.data().stream()
                                .filter(run -> seen.add(run.occurrence()) && run.transfer() == null)
                                .toList())
                .addAttribute("key", Form.newKey());
        return "schedule";
    }

    @PostMapping("/{id}")
    String change(
            Caller caller,
            @PathVariable Schedule.Id id,
            @RequestParam @Nullable ScheduleStatus to,
            PageRequest page,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        return Form.attempt(
                model,
                response,
                () -> {
                    EditSchedule edit = EditSchedule.of(id.value());
                    editor.apply(
                                    caller,
                                    to != null
                                            ? edit.status(to)
                                            : edit.transfer(ScheduleForm.changed(
                                                    schedules.get(caller.ledger(), id), Form.of(request))))
                            .orElseThrow();
                    return Form.redirect(caller, "/schedules/" + id);
                },
                () -> show(caller, id, page, model));
    }

    @PostMapping("/{id}/runs/{n}/retries")
    String retry(
            Caller caller,
            @PathVariable Schedule.Id id,
            @PathVariable long n,
            PageRequest page,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        Form form = Form.of(request);
        RetryOccurrence command = new RetryOccurrence(id, n);
        return Form.attempt(
                model,
                response,
                () -> {
                    if (form.text("reviewed") != null) {
                        transfers.post(caller, form.key(), command).orElseThrow();
                        return Form.redirect(caller, "/schedules/" + id);
                    }
                    Transfer paid = ConfirmationStep.rehearse(dryRuns, caller, command);
                    return new ConfirmationStep(
                                    "Confirm the retry",
                                    "Pay it now",
                                    "/schedules/" + id + "/runs/" + n + "/retries",
                                    "/schedules/" + id,
                                    ConfirmationStep.facts("Schedule", id.value(), "Description", paid.description()),
                                    paid.legs())
                            .show(form.with("reviewed", true), model);
                },
                () -> show(caller, id, page, model));
    }
}
