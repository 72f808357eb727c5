package io.tallyport.web.console.account;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.hold.HoldService;
import io.tallyport.application.label.LabelService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.report.Basis;
import io.tallyport.application.report.StatementReader;
import io.tallyport.application.report.StatementService;
import io.tallyport.application.search.HistoryService;
import io.tallyport.application.search.SearchService;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.hold.HoldStatus;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.label.Labels;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.web.console.AccountNames;
import io.tallyport.web.console.EventSentences;
import io.tallyport.web.console.Form;
import io.tallyport.web.console.Format;
import io.tallyport.web.console.Powers;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.TextOut;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;

/** One account: how it stands, its history and its statement. */
@Controller
@RequestMapping("/ledgers/{ledger}/accounts/{id}")
@Scoped(Resource.ACCOUNTS)
class AccountPage {
    private static final int DEFAULT_DAYS = 30;
    private static final int MAX_LINES = 500;
    private static final int MAX_POINTS = 120;

    private final AccountService accounts;
    private final StatementService statements;
    private final HoldService holds;
    private final LabelService labels;
    private final HistoryService history;
    private final SearchService search;
    private final EventSentences sentences;
    private final Reports reports;
    private final Clock clock;

    AccountPage(
            AccountService accounts,
            StatementService statements,
            HoldService holds,
            LabelService labels,
            HistoryService history,
            SearchService search,
            EventSentences sentences,
            Reports reports,
            Clock clock) {
        this.accounts = accounts;
        this.statements = statements;
        this.holds = holds;
        this.labels = labels;
        this.history = history;
        this.search = search;
        this.sentences = sentences;
        this.reports = reports;
        this.clock = clock;
    }

    private Form.Days days(Form form) {
        LocalDate last = requireNonNullElse(form.day("last"), LocalDate.ofInstant(clock.instant(), form.zone()));
        return new Form.Days(requireNonNullElse(form.day("first"), last.minusDays(DEFAULT_DAYS)), last, form.zone());
    }

    @GetMapping
    @Loads(2 * Budget.PAGE)
    String show(Caller caller, @PathVariable AccountId id, HttpServletRequest request, Model model) {
        Form form = Form.of(request);
        Form.Days days = days(form);
        Account account = accounts.get(caller.ledger(), id);
        List<StatementRows.Row> rows = new ArrayList<>();
        StatementRows reader = new StatementRows(
                lines -> search.counterparties(caller.ledger(), id, lines),
                MAX_LINES,
                opening -> model.addAttribute("opening", opening),
                rows::addAll);
        Money closing = statements.statement(caller.ledger(), id, days.from(), days.to(), Basis.EFFECTIVE, reader);
        reader.flush();
        BigDecimal alert = account.rules().alertBelow();
        Map<String, Object> saved = Json.object(
                "name",
                account.terms().name(),
                "minBalance",
                account.floor(),
                "maxBalance",
                account.ceiling(),
                "unlimitedOverdraft",
                String.valueOf(account.terms().unlimitedOverdraft()),
                "alertBelow",
                alert == null ? null : account.asset().money(alert));
        model.addAttribute("account", account)
                .addAttribute("rows", rows)
                .addAttribute("cut", !reader.wantsMore())
                .addAttribute("closing", closing)
                .addAttribute("first", days.first())
                .addAttribute("period", Format.words(requireNonNull(days.first()), requireNonNull(days.last())))
                .addAttribute("last", days.last())
                .addAttribute("lastMonth", form.lastMonth(clock))
                .addAttribute("points", chart(caller, id, days))
                .addAttribute(
                        "holds",
                        Powers.of(model).read("holds")
                                ? holds.list(caller.ledger(), id, HoldStatus.OPEN, PageRequest.first(10))
                                : new Page<>(List.of(), null))
                .addAttribute("terms", form.values().containsKey("minBalance") ? form.values() : saved)
                .addAttribute("usage", account.usageAt(clock.instant()))
                .addAttribute(
                        "labels", labels.get(caller.ledger(), Labels.Id.of(id)).values())
                .addAttribute(
                        "happenings",
                        sentences.of(history.ofAccount(caller.ledger(), id, true, PageRequest.first(50))
                                .data()))
                .addAttribute(
                        "editable",
                        Powers.of(model).write("accounts")
                                && !id.isBuiltIn()
                                && account.status() != AccountStatus.CLOSED);
        return "account";
    }

    /** The balance at the end of each day, or of every so many. */
    private String chart(Caller caller, AccountId id, Form.Days days) {
        LocalDate first = requireNonNull(days.first());
        long step = 1 + ChronoUnit.DAYS.between(first, requireNonNull(days.last())) / MAX_POINTS;
        List<LocalDate> shown = Stream.iterate(days.last(), day -> !day.isBefore(first), day -> day.minusDays(step))
                .toList();
        List<Money> balances = statements.balances(
                caller.ledger(),
                id,
                shown.stream()
                        .map(day -> new Form.Days(day, day, days.zone()).at())
                        .toList());
        Map<LocalDate, Money> byDay = new TreeMap<>();
        IntStream.range(0, shown.size()).forEach(i -> byDay.put(shown.get(i), balances.get(i)));
        return Format.points(byDay);
    }

    @GetMapping("/statement")
    @Loads(Loads.LATER)
    void download(
            Caller caller,
            @PathVariable AccountId id,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model)
            throws IOException {
        AccountNames names = AccountNames.of(model);
        Form.Days days = days(Form.of(request));
        Format format = new Format(request);
        AssetCode asset = accounts.get(caller.ledger(), id).asset().code();
        reports.file(response, Reports.CSV, "statement-" + id + ".csv", out -> {
            out.header(
                    "effectiveAt",
                    "recordedAt",
                    "transfer",
                    "description",
                    "amount",
                    "balance",
                    "asset",
                    "counterparty",
                    "counterpartyName",
                    "parts");
            StatementRows reader = new StatementRows(
                    lines -> search.counterparties(caller.ledger(), id, lines),
                    Long.MAX_VALUE,
                    opening -> out.row(
                            format.exact(requireNonNull(days.from())),
                            null,
                            null,
                            "Opening balance",
                            null,
                            opening,
                            asset,
                            null,
                            null,
                            null),
                    rows -> {
                        names.learn(rows.stream()
                                .flatMap(row -> row.parts().stream())
                                .map(StatementRows.Part::other)
                                .toList());
                        rows.forEach(row -> write(row, format, names, out));
                    });
            Money closing = statements.statement(caller.ledger(), id, days.from(), days.to(), Basis.EFFECTIVE, reader);
            reader.flush();
            out.row(
                    format.exact(requireNonNull(days.to())),
                    null,
                    null,
                    "Closing balance",
                    null,
                    closing,
                    asset,
                    null,
                    null,
                    null);
        });
    }

    private static void write(StatementRows.Row row, Format format, AccountNames names, TextOut out) {
        StatementReader.Line last = row.last();
        AccountId main = row.parts().get(0).other();
        out.row(
                format.exact(last.stored().effectiveAt()),
                format.exact(last.stored().recordedAt()),
                last.transfer(),
                last.description(),
                row.total(),
                last.balance(),
                row.total().asset(),
                main,
                names.name(main),
                row.parts().size() == 1
                        ? null
                        : row.parts().stream()
                                        .map(part -> names.brief(part.other()) + " " + part.amount())
                                        .collect(Collectors.joining(", "))
                                + (row.more() == 0 ? "" : ", and " + row.more() + " more"));
    }
}
