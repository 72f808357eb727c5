package io.tallyport.web.console.report;

import io.tallyport.application.approval.ApprovalService;
import io.tallyport.application.attempt.Attempt;
import io.tallyport.application.attempt.AttemptQuery;
import io.tallyport.application.attempt.AttemptService;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.ReconciliationReports;
import io.tallyport.application.event.WebhookService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.report.ChartedBooks;
import io.tallyport.application.schedule.ScheduleQuery;
import io.tallyport.application.schedule.ScheduleReport;
import io.tallyport.application.schedule.ScheduleReports;
import io.tallyport.application.search.DashboardService;
import io.tallyport.application.search.Search;
import io.tallyport.application.search.SearchService;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.approval.ApprovalStatus;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.web.console.AccountNames;
import io.tallyport.web.console.Form;
import io.tallyport.web.console.Format;
import io.tallyport.web.console.Powers;
import io.tallyport.web.console.Reasons;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;

/** A ledger at a glance, and what in it needs attention. */
@Controller
@Scoped({})
class OverviewPage {
    private static final int DAYS = 60;
    private static final int MANY = 1000;
    private static final int SHOWN = 5;
    private static final int ASSETS = 4;

    /** The rows of the balance sheet that sum it up. */
    private static final Set<String> HEADLINES =
            Set.of("Total assets", "Total liabilities", "Total equity", "Total unclassified");

    /** Something to look at, and a path under the ledger's. */
    public record Concern(String text, String path) {
        String resource() {
            return path.split("[/?]", -1)[1].replace("attempts", "transfers");
        }
    }

    private final DashboardService dashboards;
    private final SearchService search;
    private final WebhookService webhooks;
    private final ReconciliationReports reconciliations;
    private final AttemptService attempts;
    private final ApprovalService approvals;
    private final ChartedBooks books;
    private final ScheduleReports schedules;
    private final Clock clock;

    OverviewPage(
            DashboardService dashboards,
            SearchService search,
            WebhookService webhooks,
            ReconciliationReports reconciliations,
            AttemptService attempts,
            ApprovalService approvals,
            ChartedBooks books,
            ScheduleReports schedules,
            Clock clock) {
        this.books = books;
        this.schedules = schedules;
        this.approvals = approvals;
        this.dashboards = dashboards;
        this.search = search;
        this.webhooks = webhooks;
        this.reconciliations = reconciliations;
        this.attempts = attempts;
        this.clock = clock;
    }

    @GetMapping("/ledgers/{ledger}")
    String show(Caller caller, HttpServletRequest request, Model model) {
        DashboardService.Dashboard figures =
                dashboards.read(caller.ledger(), DAYS, Form.of(request).zone());
        List<ChartedBooks.Sheet> sheets = books.now(caller.ledger(), ASSETS);
        model.addAttribute("figures", figures)
                .addAttribute("reasons", Reasons.ALL)
                .addAttribute(
                        "headlines",
                        sheets.stream()
                                .map(sheet -> FinancialRows.balanceSheet(sheet, null).stream()
                                        .filter(row -> row.prefix().isEmpty() && HEADLINES.contains(row.label()))
                                        .toList())
                                .toList())
                .addAttribute(
                        "moreAssets",
                        !sheets.isEmpty() && sheets.get(0).assets().size() > ASSETS)
                .addAttribute("points", Format.points(figures.volume()))
                .addAttribute(
                        "refusals",
                        figures.refusals().entrySet().stream()
                                .sorted(Map.Entry.<String, Long>comparingByValue()
                                        .reversed())
                                .toList())
                .addAttribute("concerns", concerns(caller.ledger(), Powers.of(model), AccountNames.of(model), figures))
                .addAttribute(
                        "recent",
                        search.payments(caller.ledger(), Search.ALL, PageRequest.first(8))
                                .payments()
                                .data());
        return "overview";
    }

    private List<Concern> concerns(
            LedgerId ledger, Powers may, AccountNames names, DashboardService.Dashboard figures) {
        List<Concern> concerns = new ArrayList<>();
        if (!approvals
                .list(ledger, ApprovalStatus.PENDING, PageRequest.first(1))
                .data()
                .isEmpty()) {
            concerns.add(new Concern("Requests are waiting for approval", "/approvals"));
        }
        if (may.read("webhooks")) {
            webhooks.list(ledger).stream()
                    .map(WebhookService.Status::webhook)
                    .filter(hook -> !hook.isEnabled() || hook.progress().failures() > 0)
                    .limit(SHOWN)
                    .forEach(hook -> concerns.add(new Concern(
                            "The webhook to " + hook.url() + (hook.isEnabled() ? " is failing" : " is switched off"),
                            "/webhooks/" + hook.id())));
        }
        concerns.addAll(ofSchedules(ledger, figures.refusedRuns().keySet()));
        for (AccountId account :
                reconciliations.accounts(ledger, PageRequest.first(20)).data()) {
            int lines = reconciliations.unmatchedLines(new Mirror(ledger, account), MANY);
            if (lines > 0) {
                concerns.add(new Concern(
                        (lines == MANY ? "1,000 or more" : lines) + (lines == 1 ? " bank line of " : " bank lines of ")
                                + names.full(account) + " to match",
                        "/reconciliation/" + account));
            }
        }
        attempts.list(ledger, new AttemptQuery(Attempt.Result.FAILED, null, null), PageRequest.first(1)).data().stream()
                .filter(failed -> failed.recordedAt().isAfter(clock.instant().minus(Duration.ofDays(1))))
                .forEach(failed -> concerns.add(
                        new Concern("Requests were rolled back in the last day", "/attempts?outcome=failed")));
        concerns.removeIf(concern -> !may.read(concern.resource()));
        return concerns;
    }

    /** Those that were refused lately, and what a look through the first thousand finds. */
    private List<Concern> ofSchedules(LedgerId ledger, Set<String> refusedLately) {
        Page<ScheduleReport> first =
                schedules.list(ledger, ScheduleQuery.NEEDING_ATTENTION, PageRequest.first(SHOWN), MANY);
        Stream<ScheduleReport> lately = refusedLately.stream()
                .limit(first.next() == null ? 0 : SHOWN)
                .map(id -> schedules.get(ledger, new Schedule.Id(id)))
                .filter(ScheduleReport::attention);
        Stream<Concern> named = Stream.concat(lately, first.data().stream())
                .map(report -> new Concern(
                        "The schedule " + report.schedule().key()
                                + (report.lastRun() != null && report.lastRun().transfer() == null
                                        ? " did not pay its last run"
                                        : " cannot pay its next run"),
                        "/schedules/" + report.schedule().key()))
                .distinct()
                .limit(SHOWN);
        return Stream.concat(
                        named,
                        Stream.of(new Concern("More schedules may need attention", "/schedules?attention=true"))
                                .filter(more -> first.next() != null))
                .toList();
    }
}
