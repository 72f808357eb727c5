package io.tallyport.web.console;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.hold.HoldService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.report.Basis;
import io.tallyport.application.report.StatementReader;
import io.tallyport.application.report.StatementService;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.account.AmendAccount;
import io.tallyport.domain.hold.HoldStatus;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Money;
import io.tallyport.web.http.Loads;
import io.tallyport.web.report.StatementCsv;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
@RequestMapping("/ledgers/{ledger}/accounts/{id}")
class AccountPage {
    private static final int DEFAULT_DAYS = 30;
    private static final int MAX_LINES = 500;
    private static final int MAX_POINTS = 120;

    private final AccountService accounts;
    private final StatementService statements;
    private final HoldService holds;
    private final StatementCsv csv;
    private final Clock clock;

    /** Whole days in UTC, both included. */
    private record Days(LocalDate first, LocalDate last) {
        Instant from() {
            return Form.start(first);
        }

        Instant to() {
            return Form.start(last.plusDays(1));
        }
    }

    AccountPage(
            AccountService accounts, StatementService statements, HoldService holds, StatementCsv csv, Clock clock) {
        this.accounts = accounts;
        this.statements = statements;
        this.holds = holds;
        this.csv = csv;
        this.clock = clock;
    }

    private Days days(Form form) {
        LocalDate last = requireNonNullElse(form.day("last"), LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC));
        LocalDate first = requireNonNullElse(form.day("first"), last.minusDays(DEFAULT_DAYS));
        if (first.isAfter(last)) {
            throw Rejection.invalid("The first day", "must not be after the last");
        }
        return new Days(first, last);
    }

    @GetMapping
    String show(Caller caller, @PathVariable AccountId id, HttpServletRequest request, Model model) {
        Form form = Form.of(request);
        Days days = days(form);
        Account account = accounts.get(caller.ledger(), id);
        List<StatementReader.Line> lines = new ArrayList<>();
        Money closing = statements.statement(
                caller.ledger(), id, days.from(), days.to(), Basis.EFFECTIVE, new StatementReader() {
                    @Override
                    public void begin(Money opening) {
                        model.addAttribute("opening", opening);
                    }

                    @Override
                    public void line(Line line) {
                        if (lines.size() < MAX_LINES) {
                            lines.add(line);
                        } else {
                            model.addAttribute("cut", true);
                        }
                    }

                    @Override
                    public boolean wantsMore() {
                        return !model.containsAttribute("cut");
                    }
                });
        Map<String, Object> saved = Json.object(
                "name",
                account.terms().name(),
                "minBalance",
                account.floor(),
                "maxBalance",
                account.ceiling(),
                "unlimitedOverdraft",
                String.valueOf(account.terms().unlimitedOverdraft()));
        model.addAttribute("account", account)
                .addAttribute("lines", lines)
                .addAttribute("closing", closing)
                .addAttribute("first", days.first())
                .addAttribute("last", days.last())
                .addAttribute("points", chart(caller, id, days))
                .addAttribute("holds", holds.list(caller.ledger(), id, HoldStatus.OPEN, PageRequest.first(10)))
                .addAttribute("terms", form.values().containsKey("minBalance") ? form.values() : saved)
                .addAttribute(
                        "editable",
                        Boolean.TRUE.equals(model.getAttribute("mayWrite"))
                                && !id.isBuiltIn()
                                && account.status() != AccountStatus.CLOSED);
        return "account";
    }

    /** The balance at the end of each day, or of every so many. */
    private String chart(Caller caller, AccountId id, Days days) {
        long step = 1 + ChronoUnit.DAYS.between(days.first(), days.last()) / MAX_POINTS;
        List<LocalDate> shown = Stream.iterate(
                        days.last(), day -> !day.isBefore(days.first()), day -> day.minusDays(step))
                .toList();
        List<Money> balances = statements.balances(
                caller.ledger(),
                id,
                shown.stream().map(day -> new Days(day, day).to().minusNanos(1)).toList());
        Map<LocalDate, Money> byDay = new TreeMap<>();
        IntStream.range(0, shown.size()).forEach(i -> byDay.put(shown.get(i), balances.get(i)));
        return Format.points(byDay);
    }

    @GetMapping("/statement")
    @Loads(Loads.LATER)
    void download(Caller caller, @PathVariable AccountId id, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Days days = days(Form.of(request));
        csv.send(
                caller.ledger(),
                accounts.get(caller.ledger(), id).id(),
                days.from(),
                days.to(),
                Basis.EFFECTIVE,
                response);
    }

    @PostMapping
    String changeTerms(
            Caller caller,
            @PathVariable AccountId id,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        Form form = Form.of(request);
        return amend(
                caller,
                new AmendAccount(id, old -> AccountListPages.terms(form, old.metadata()), null),
                request,
                response,
                model);
    }

    @PostMapping("/status")
    String changeStatus(
            Caller caller,
            @PathVariable AccountId id,
            @RequestParam AccountStatus to,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        return amend(caller, new AmendAccount(id, terms -> terms, to), request, response, model);
    }

    private String amend(
            Caller caller,
            AmendAccount command,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        return Form.attempt(
                model,
                response,
                () -> Form.redirect(
                        caller,
                        "/accounts/"
                                + accounts.amend(caller, command).orElseThrow().id()),
                () -> show(caller, command.id(), request, model));
    }
}
