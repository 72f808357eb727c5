package io.tallyport.web.console.report;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.ReconciliationReports;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.ledger.LedgerService;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.report.PeriodService;
import io.tallyport.application.search.HistoryService;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Closing;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.ledger.Reopening;
import io.tallyport.web.console.ConfirmationStep;
import io.tallyport.web.console.Downloads;
import io.tallyport.web.console.EventSentences;
import io.tallyport.web.console.Form;
import io.tallyport.web.console.Format;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** Closing a month, and what has been closed. */
@Controller
@RequestMapping("/ledgers/{ledger}/closings")
@Scoped(Resource.CLOSINGS)
class ClosingPages {
    private final PeriodService periods;
    private final LedgerService ledgers;
    private final HistoryService history;
    private final ReconciliationReports reconciliations;
    private final EventSentences sentences;
    private final Downloads downloads;
    private final Reports reports;
    private final Clock clock;

    ClosingPages(
            PeriodService periods,
            LedgerService ledgers,
            HistoryService history,
            ReconciliationReports reconciliations,
            EventSentences sentences,
            Downloads downloads,
            Reports reports,
            Clock clock) {
        this.periods = periods;
        this.ledgers = ledgers;
        this.history = history;
        this.reconciliations = reconciliations;
        this.sentences = sentences;
        this.downloads = downloads;
        this.reports = reports;
        this.clock = clock;
    }

    @GetMapping
    String list(Caller caller, PageRequest page, HttpServletRequest request, Model model) {
        ZoneId zone = Form.of(request).zone();
        Head head = ledgers.get(caller.ledger());
        Page<Closing> closings = periods.list(caller.ledger(), new PageRequest(24, page.cursor()));
        model.addAttribute("page", closings)
                .addAttribute(
                        "closers",
                        closings.data().stream()
                                .map(closing -> sentences.name(history.origin(
                                                caller.ledger(), RecordIds.CLOSING.parse(caller.ledger(), closing.id()))
                                        .actor()))
                                .toList())
                .addAttribute("closedThrough", head.closedThrough())
                .addAttribute(
                        "months",
                        Stream.iterate(YearMonth.from(clock.instant().atZone(zone)), month -> month.minusMonths(1))
                                .skip(1)
                                .limit(24)
                                .filter(month -> !head.isClosedAt(end(month, zone)))
                                .map(YearMonth::toString)
                                .toList());
        return "closings";
    }

    private static Instant end(YearMonth month, ZoneId zone) {
        return requireNonNull(new Form.Days(null, month.atEndOfMonth(), zone).at());
    }

    @PostMapping("/review")
    String review(
            Caller caller, PageRequest page, HttpServletRequest request, HttpServletResponse response, Model model) {
        Form form = Form.of(request);
        Format format = new Format(request);
        return Form.attempt(
                model,
                response,
                () -> {
                    Instant through = form.required("month", "The month", text -> {
                        if (!text.matches("(19|[2-9][0-9])[0-9]{2}-(0[1-9]|1[0-2])")) {
                            throw Rejection.invalid("month", "must be written like 2026-01");
                        }
                        return end(YearMonth.parse(text), form.zone());
                    });
                    String unmatched = reconciliations.accounts(caller.ledger(), PageRequest.first(20)).data().stream()
                            .filter(account ->
                                    reconciliations.unmatchedLines(new Mirror(caller.ledger(), account), 1) > 0)
                            .map(AccountId::value)
                            .collect(Collectors.joining(", "));
                    return new ConfirmationStep(
                                    "Confirm the closing",
                                    "Close the books",
                                    "/closings",
                                    "/closings",
                                    ConfirmationStep.facts(
                                            "Through",
                                            format.time(through) + " " + format.zone(),
                                            "From then on",
                                            "Nothing can be dated at or before that. Only an administrator can reopen it.",
                                            "Still has unmatched bank lines",
                                            unmatched.isEmpty() ? null : unmatched),
                                    List.of())
                            .show(form.with("through", through), model);
                },
                () -> list(caller, page, request, model));
    }

    @PostMapping
    @Loads(Loads.LATER)
    String close(
            Caller caller,
            @RequestParam Instant through,
            PageRequest page,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model)
            throws IOException {
        return reports.run(() -> Form.attempt(
                model,
                response,
                () -> {
                    periods.close(caller, through).orElseThrow();
                    return Form.redirect(caller, "/closings");
                },
                () -> list(caller, page, request, model)));
    }

    @GetMapping("/{id}")
    String show(Caller caller, @PathVariable String id, PageRequest page, Model model) {
        Closing closing = periods.get(caller.ledger(), id);
        Reopening reopening = closing.reopening();
        model.addAttribute("page", periods.recorded(caller.ledger(), id, page))
                .addAttribute("closing", closing)
                .addAttribute("reopener", reopening == null ? null : sentences.name(reopening.by()))
                .addAttribute(
                        "latest",
                        reopening == null
                                && closing.through()
                                        .equals(ledgers.get(caller.ledger()).closedThrough()));
        return "closing";
    }

    @PostMapping("/{id}/reopening")
    String reopen(
            Caller caller,
            @PathVariable String id,
            PageRequest page,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        return Form.attempt(
                model,
                response,
                () -> {
                    periods.reopen(caller, id, Form.of(request).required("reason", "The reason", text -> text))
                            .orElseThrow();
                    return Form.redirect(caller, "/closings/" + id);
                },
                () -> show(caller, id, page, model));
    }

    @GetMapping(path = "/{id}", params = "format=csv")
    @Loads(Loads.LATER)
    void download(Caller caller, @PathVariable String id, HttpServletResponse response) throws IOException {
        periods.recorded(caller.ledger(), id, PageRequest.first(1));
        downloads.send(
                response,
                id,
                "account,balance,unit",
                page -> periods.recorded(caller.ledger(), id, page),
                (line, out) ->
                        out.row(line.account(), line.balance(), line.balance().asset()));
    }
}
