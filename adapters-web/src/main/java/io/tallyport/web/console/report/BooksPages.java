package io.tallyport.web.console.report;

import io.tallyport.application.ledger.Caller;
import io.tallyport.application.report.Basis;
import io.tallyport.application.report.FinancialStatements;
import io.tallyport.application.report.TrialBalanceService;
import io.tallyport.application.report.VerificationService;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.money.Money;
import io.tallyport.web.console.Form;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.report.FinancialCsv;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** The reports on a whole ledger. */
@Controller
@RequestMapping("/ledgers/{ledger}")
@Scoped(Resource.REPORTS)
class BooksPages {
    private static final int MAX_LINES = 1000;

    private final VerificationService verifications;
    private final TrialBalanceService trialBalances;
    private final FinancialStatements statements;
    private final FinancialCsv csv;
    private final Reports reports;
    private final Clock clock;

    BooksPages(
            VerificationService verifications,
            TrialBalanceService trialBalances,
            FinancialStatements statements,
            FinancialCsv csv,
            Reports reports,
            Clock clock) {
        this.verifications = verifications;
        this.trialBalances = trialBalances;
        this.statements = statements;
        this.csv = csv;
        this.reports = reports;
        this.clock = clock;
    }

    @GetMapping("/verification")
    @Loads(Loads.LATER)
    String verification(Caller caller, Model model) throws IOException {
        model.addAttribute("result", reports.run(() -> verifications.verify(caller.ledger())));
        return "verification";
    }

    /** Puts the first rows that it is given into the model, and notes if there were more. */
    private static <T> Consumer<T> first(Model model, String name) {
        List<T> rows = new ArrayList<>();
        model.addAttribute(name, rows);
        return row -> {
            if (rows.size() < MAX_LINES) {
                rows.add(row);
            } else {
                model.addAttribute("cut", true);
            }
        };
    }

    private static TrialBalanceService.Query query(Form form, @Nullable Integer depth) {
        return new TrialBalanceService.Query(form.endOf("day"), Basis.EFFECTIVE, form.text("prefix"), depth);
    }

    @GetMapping("/trial-balance")
    @Loads(Loads.LATER)
    String trialBalance(Caller caller, @RequestParam @Nullable Integer depth, HttpServletRequest request, Model model)
            throws IOException {
        TrialBalanceService.Query query = query(Form.of(request), depth);
        Map<String, BigDecimal> totals = new TreeMap<>();
        reports.run(() -> trialBalances.read(caller.ledger(), query, first(model, "lines")))
                .forEach((asset, total) -> totals.put(asset, new BigDecimal(total)));
        model.addAttribute("totals", totals);
        return "trial-balance";
    }

    @GetMapping(path = "/trial-balance", params = "format=csv")
    @Loads(Loads.LATER)
    void downloadTrialBalance(
            Caller caller,
            @RequestParam @Nullable Integer depth,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        TrialBalanceService.Query query = query(Form.of(request), depth);
        reports.file(response, Reports.CSV, "trial-balance.csv", out -> {
            out.header("account", "balance", "unit");
            trialBalances
                    .read(
                            caller.ledger(),
                            query,
                            line -> out.row(
                                    line.account(),
                                    line.balance(),
                                    line.balance().asset()))
                    .forEach((asset, total) -> out.row("Total", new BigDecimal(total), asset));
        });
    }

    @GetMapping("/balance-sheet")
    @Loads(Loads.LATER)
    String balanceSheet(Caller caller, @RequestParam @Nullable Integer depth, HttpServletRequest request, Model model)
            throws IOException {
        Instant at = Form.of(request).endOf("day");
        return statement(
                "balance-sheet",
                model,
                FinancialStatements.Position::assets,
                (lines, totals) -> statements.balanceSheet(caller.ledger(), at, Basis.EFFECTIVE, depth, lines, totals));
    }

    @GetMapping(path = "/balance-sheet", params = "format=csv")
    @Loads(Loads.LATER)
    void downloadBalanceSheet(
            Caller caller,
            @RequestParam @Nullable Integer depth,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        TrialBalanceService.Query query = query(Form.of(request), depth);
        csv.balanceSheet(caller.ledger(), query.at(), Basis.EFFECTIVE, query.depth(), response);
    }

    @GetMapping("/income-statement")
    @Loads(Loads.LATER)
    String incomeStatement(
            Caller caller, @RequestParam @Nullable Integer depth, HttpServletRequest request, Model model)
            throws IOException {
        Form form = Form.of(request);
        Form.Days days = form.days();
        model.addAttribute("lastMonth", form.lastMonth(clock));
        return statement(
                "income-statement",
                model,
                FinancialStatements.Result::net,
                (lines, totals) -> statements.incomeStatement(
                        caller.ledger(), days.from(), days.to(), Basis.EFFECTIVE, depth, lines, totals));
    }

    @GetMapping(path = "/income-statement", params = "format=csv")
    @Loads(Loads.LATER)
    void downloadIncomeStatement(
            Caller caller,
            @RequestParam @Nullable Integer depth,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Form form = Form.of(request);
        csv.incomeStatement(
                caller.ledger(),
                form.days().from(),
                form.days().to(),
                Basis.EFFECTIVE,
                query(form, depth).depth(),
                response);
    }

    /** Stock has no value in the books, and is left out. */
    private <T> String statement(
            String view,
            Model model,
            Function<T, Money> anyFigure,
            BiConsumer<Consumer<FinancialStatements.Line>, Consumer<T>> read)
            throws IOException {
        return reports.run(() -> {
            read.accept(
                    unlessStock(first(model, "lines"), FinancialStatements.Line::amount),
                    unlessStock(first(model, "totals"), anyFigure));
            return view;
        });
    }

    private static <T> Consumer<T> unlessStock(Consumer<T> rows, Function<T, Money> figure) {
        return row -> {
            if (!figure.apply(row).asset().isStock()) {
                rows.accept(row);
            }
        };
    }
}
