package io.tallyport.web.console.report;

import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.report.BalanceLine;
import io.tallyport.application.report.Basis;
import io.tallyport.application.report.ChartedBooks;
import io.tallyport.application.report.TrialBalanceService;
import io.tallyport.application.report.VerificationService;
import io.tallyport.domain.access.Resource;
import io.tallyport.web.console.Form;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** Verification and the trial balance. */
@Controller
@RequestMapping("/ledgers/{ledger}")
@Scoped(Resource.REPORTS)
class BooksPages {
    private static final int MAX_LINES = 1000;
    private static final int PAGE = 100;

    private final VerificationService verifications;
    private final TrialBalanceService trialBalances;
    private final ChartedBooks books;
    private final Reports reports;

    BooksPages(
            VerificationService verifications, TrialBalanceService trialBalances, ChartedBooks books, Reports reports) {
        this.verifications = verifications;
        this.trialBalances = trialBalances;
        this.books = books;
        this.reports = reports;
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
    String trialBalance(
            Caller caller,
            @RequestParam @Nullable Integer depth,
            PageRequest page,
            HttpServletRequest request,
            Model model)
            throws IOException {
        TrialBalanceService.Query query = query(Form.of(request), depth);
        Map<String, BigDecimal> totals = new TreeMap<>();
        if (depth != null) {
            reports.run(() -> trialBalances.read(caller.ledger(), query, first(model, "lines")))
                    .forEach((asset, total) -> totals.put(asset, new BigDecimal(total)));
        } else {
            Page<BalanceLine> lines = reports.run(() -> {
                Page<BalanceLine> found = books.balances(
                        caller.ledger(), query.prefix(), query.at(), new PageRequest(PAGE, page.cursor()));
                if (query.at() == null) {
                    books.totals(caller.ledger(), query.prefix())
                            .forEach(total -> totals.put(total.asset(), total.net()));
                } else if (page.cursor() == null && found.next() == null) {
                    found.data()
                            .forEach(line -> totals.merge(
                                    line.balance().asset().value(),
                                    line.balance().value(),
                                    BigDecimal::add));
                }
                return found;
            });
            model.addAttribute("lines", lines.data()).addAttribute("page", lines);
        }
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
}
