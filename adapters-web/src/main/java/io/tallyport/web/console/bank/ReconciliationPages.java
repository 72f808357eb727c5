package io.tallyport.web.console.bank;

import io.tallyport.application.access.PeopleService;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.ReconciliationReports;
import io.tallyport.application.bank.ReconciliationService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.bank.Act;
import io.tallyport.domain.bank.BankIds;
import io.tallyport.domain.bank.BankStatement;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.web.bank.BankOptions;
import io.tallyport.web.bank.BankUploads;
import io.tallyport.web.console.AccountField;
import io.tallyport.web.console.Downloads;
import io.tallyport.web.console.Form;
import io.tallyport.web.console.Format;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** An account beside its bank: what is unmatched on each side, and uploading the bank's statements. */
@Controller
@RequestMapping("/ledgers/{ledger}/reconciliation")
@Scoped(Resource.RECONCILIATION)
class ReconciliationPages {
    private static final int PAGE = 100;

    /** The fields of a bank's table whose names do not say enough. */
    private static final Map<String, String> COLUMNS = Map.of(
            "date",
            "Booking date",
            "amount",
            "Amount, with its sign",
            "debit",
            "Money out",
            "credit",
            "Money in",
            "sign",
            "Mark for in or out",
            "balance",
            "Balance afterwards",
            "id",
            "The bank's id",
            "name",
            "Other party",
            "asset",
            "Currency",
            "bankAccount",
            "Own bank account");

    private final ReconciliationReports lists;
    private final ReconciliationService reconciliation;
    private final BankUploads uploads;
    private final AccountField accountField;
    private final PeopleService people;
    private final Downloads downloads;
    private final Reports reports;

    ReconciliationPages(
            ReconciliationReports lists,
            ReconciliationService reconciliation,
            BankUploads uploads,
            AccountField accountField,
            PeopleService people,
            Downloads downloads,
            Reports reports) {
        this.lists = lists;
        this.reconciliation = reconciliation;
        this.uploads = uploads;
        this.accountField = accountField;
        this.people = people;
        this.downloads = downloads;
        this.reports = reports;
    }

    @GetMapping
    String choose(
            Caller caller, PageRequest page, HttpServletRequest request, HttpServletResponse response, Model model) {
        model.addAttribute("page", lists.accounts(caller.ledger(), page));
        return Form.attempt(
                model,
                response,
                () -> {
                    AccountId chosen = accountField.optional(caller, Form.of(request), "account", "The account");
                    return chosen == null ? "reconciliations" : Form.redirect(caller, "/reconciliation/" + chosen);
                },
                () -> "reconciliations");
    }

    @GetMapping("/{id}")
    @Loads(Loads.LATER)
    String show(Caller caller, @PathVariable AccountId id, HttpServletRequest request, Model model) throws IOException {
        return reports.run(3 * Budget.PAGE, () -> page(caller, id, request, model));
    }

    /** For a caller that has a place among the reports. */
    String page(Caller caller, AccountId id, HttpServletRequest request, Model model) {
        Mirror of = new Mirror(caller.ledger(), id);
        Form form = Form.of(request);
        Form.Days days = form.days();
        model.addAttribute("report", lists.report(of, days.from(), days.at()));
        List<Match> matches = lists.latestMatches(of);
        List<BankStatement> statements = lists.latestStatements(of, 10);
        model.addAttribute("id", id)
                .addAttribute("ids", new Ids(of))
                .addAttribute(
                        "lines",
                        lists.lines(of, days.from(), days.at(), false, new PageRequest(PAGE, form.text("linesAfter"))))
                .addAttribute(
                        "entries",
                        lists.unmatchedEntries(
                                of, days.from(), days.at(), new PageRequest(PAGE, form.text("entriesAfter"))))
                .addAttribute("matches", matches)
                .addAttribute("statements", statements)
                .addAttribute(
                        "removable",
                        statements.stream()
                                .filter(statement -> statement.removed() == null)
                                .findFirst()
                                .orElse(null))
                .addAttribute(
                        "names",
                        people.names(Stream.concat(
                                        matches.stream().flatMap(match -> Stream.of(match.made(), match.undone())),
                                        statements.stream().map(BankStatement::made))
                                .filter(Objects::nonNull)
                                .map(Act::by)
                                .toList()));
        return "reconciliation";
    }

    /** Turns numbers into ids, for the page. */
    public record Ids(Mirror of) {
        public String line(long number) {
            return of.id(BankIds.LINE, number);
        }

        public String match(long number) {
            return of.id(BankIds.MATCH, number);
        }

        public String upload(long number) {
            return of.id(BankIds.UPLOAD, number);
        }

        public String transfer(long sequence) {
            return RecordIds.TRANSFER.format(of.ledger(), sequence);
        }
    }

    @GetMapping(path = "/{id}", params = "format=lines")
    @Loads(Loads.LATER)
    void downloadLines(
            Caller caller, @PathVariable AccountId id, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Mirror of = new Mirror(caller.ledger(), id);
        Form.Days days = Form.of(request).days();
        lists.statements(of, PageRequest.first(1));
        downloads.send(
                response,
                "unmatched-lines",
                "line,booked,moneyIn,reference,text",
                page -> lists.lines(of, days.from(), days.at(), false, page),
                (line, out) -> out.row(
                        new Ids(of).line(line.number()),
                        line.booking().date(),
                        line.amount(),
                        line.booking().reference(),
                        line.booking().text()));
    }

    @GetMapping(path = "/{id}", params = "format=entries")
    @Loads(Loads.LATER)
    void downloadEntries(
            Caller caller, @PathVariable AccountId id, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Mirror of = new Mirror(caller.ledger(), id);
        Form.Days days = Form.of(request).days();
        Format format = new Format(request);
        lists.statements(of, PageRequest.first(1));
        downloads.send(
                response,
                "unmatched-entries",
                "payment,time,moneyIn,reference,description",
                page -> lists.unmatchedEntries(of, days.from(), days.at(), page),
                (found, out) -> out.row(
                        new Ids(of).transfer(found.entry().sequence()),
                        format.exact(found.entry().at()),
                        found.entry().amount(),
                        found.reference(),
                        found.description()));
    }

    /** The page's script sends the file for the preview and again to add it, so no node has to keep it in between. */
    @PostMapping("/{id}/statements")
    @Loads(Loads.LATER)
    String upload(
            Caller caller, @PathVariable AccountId id, BankOptions options, HttpServletRequest request, Model model)
            throws IOException {
        if (options.file().dryRun()) {
            model.addAttribute("file", uploads.glimpse(caller, id, options, request));
            return "bank-preview";
        }
        BankUploads.BankUploadBody upload = uploads.add(caller, id, options, request);
        return Form.redirect(
                caller,
                "/reconciliation/" + id + "?added=" + upload.added() + "&known=" + upload.known() + "&matched="
                        + upload.matched());
    }

    @PostMapping("/{id}/statements/columns")
    @Loads(Loads.LATER)
    String columns(
            Caller caller, @PathVariable AccountId id, BankOptions options, HttpServletRequest request, Model model)
            throws IOException {
        uploads.columns(caller, id, options, request)
                .ifPresent(table ->
                        model.addAttribute("file", table.file()).addAttribute("remembered", table.remembered()));
        model.addAttribute("labels", COLUMNS);
        return "import-columns";
    }

    @PostMapping("/{id}/statements/{upload}/removal")
    @Loads(Loads.LATER)
    String removeUpload(Caller caller, @PathVariable AccountId id, @PathVariable String upload) throws IOException {
        return reports.run(() -> {
            reconciliation.removeUpload(caller, id, upload);
            return Form.redirect(caller, "/reconciliation/" + id);
        });
    }
}
