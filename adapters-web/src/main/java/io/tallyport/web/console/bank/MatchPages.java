package io.tallyport.web.console.bank;

import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.ReconciliationReports;
import io.tallyport.application.bank.ReconciliationService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.write.DryRuns;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.web.console.AccountField;
import io.tallyport.web.console.ConfirmationStep;
import io.tallyport.web.console.Form;
import io.tallyport.web.console.Format;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** Matching by hand, undoing a match, and posting a line. */
@Controller
@RequestMapping("/ledgers/{ledger}/reconciliation/{id}")
@Scoped(Resource.RECONCILIATION)
class MatchPages {
    private final ReconciliationService reconciliation;
    private final ReconciliationReports lists;
    private final ReconciliationPages pages;
    private final AccountField accountField;
    private final DryRuns dryRuns;
    private final Reports reports;

    MatchPages(
            ReconciliationService reconciliation,
            ReconciliationReports lists,
            ReconciliationPages pages,
            AccountField accountField,
            DryRuns dryRuns,
            Reports reports) {
        this.reconciliation = reconciliation;
        this.lists = lists;
        this.pages = pages;
        this.accountField = accountField;
        this.dryRuns = dryRuns;
        this.reports = reports;
    }

    @PostMapping("/matches")
    @Loads(Loads.LATER)
    String match(
            Caller caller,
            @PathVariable AccountId id,
            @RequestParam(defaultValue = "") List<String> line,
            @RequestParam(defaultValue = "") List<String> transfer,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model)
            throws IOException {
        return reports.run(
                3 * Budget.PAGE,
                () -> Form.attempt(
                        model,
                        response,
                        () -> {
                            if (line.isEmpty() && transfer.isEmpty()) {
                                throw Rejection.invalid(
                                        "Nothing", "is ticked. Tick the lines and the entries that are the same money");
                            }
                            reconciliation.match(caller, id, line, transfer);
                            return back(caller, id, Form.of(request));
                        },
                        () -> pages.page(caller, id, request, model)));
    }

    private static String back(Caller caller, AccountId id, Form form) {
        Form.Days days = form.days();
        return Form.redirect(
                caller,
                "/reconciliation/" + id + "?first=" + Objects.toString(days.first(), "") + "&last="
                        + Objects.toString(days.last(), ""));
    }

    @PostMapping("/matches/{match}/undoing")
    @Loads(Loads.LATER)
    String undo(Caller caller, @PathVariable AccountId id, @PathVariable String match, HttpServletRequest request)
            throws IOException {
        return reports.run(() -> {
            reconciliation.undo(caller, id, match);
            return back(caller, id, Form.of(request));
        });
    }

    @GetMapping("/lines/{line}")
    String form(Caller caller, @PathVariable AccountId id, @PathVariable String line, Model model) {
        model.addAttribute("id", id)
                .addAttribute("lineId", line)
                .addAttribute("line", lists.line(new Mirror(caller.ledger(), id), line));
        return "bank-line";
    }

    @PostMapping("/lines/{line}/review")
    @Loads(Loads.LATER)
    String review(
            Caller caller,
            @PathVariable AccountId id,
            @PathVariable String line,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model)
            throws IOException {
        Form form = Form.of(request);
        String page = "/reconciliation/" + id + "/lines/" + line;
        return reports.run(
                2 * Budget.PAGE,
                () -> Form.attempt(
                        model,
                        response,
                        () -> {
                            AccountId other = accountField.required(caller, form, "account", "The account");
                            Transfer posting = ConfirmationStep.rehearse(
                                    dryRuns,
                                    caller,
                                    reconciliation.posting(
                                            new Mirror(caller.ledger(), id), line, other, form.text("description")));
                            return new ConfirmationStep(
                                            "Confirm the posting",
                                            "Post the line",
                                            page,
                                            page,
                                            ConfirmationStep.facts(
                                                    "Effective",
                                                    new Format(request).time(posting.effectiveAt()),
                                                    "Description",
                                                    posting.description()),
                                            posting.legs())
                                    .show(form.with("account", other), model);
                        },
                        () -> form(caller, id, line, model)));
    }

    @PostMapping("/lines/{line}")
    @Loads(Loads.LATER)
    String post(
            Caller caller,
            @PathVariable AccountId id,
            @PathVariable String line,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model)
            throws IOException {
        Form form = Form.of(request);
        return reports.run(
                2 * Budget.PAGE,
                () -> Form.attempt(
                        model,
                        response,
                        () -> {
                            reconciliation.post(
                                    caller,
                                    id,
                                    line,
                                    form.required("account", "The account", AccountId::new),
                                    form.text("description"));
                            return back(caller, id, form);
                        },
                        () -> form(caller, id, line, model)));
    }
}
