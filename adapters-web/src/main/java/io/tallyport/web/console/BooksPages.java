package io.tallyport.web.console;

import io.tallyport.application.journal.TransferQuery;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.report.BalanceLine;
import io.tallyport.application.report.Basis;
import io.tallyport.application.report.OverviewService;
import io.tallyport.application.report.TrialBalanceService;
import io.tallyport.application.report.VerificationService;
import io.tallyport.application.transfer.TransferHistory;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
@RequestMapping("/ledgers/{ledger}")
class BooksPages {
    private static final int DAYS = 60;
    private static final int MAX_LINES = 1000;

    private final OverviewService overviews;
    private final TransferHistory history;
    private final VerificationService verifications;
    private final TrialBalanceService trialBalances;
    private final Reports reports;

    BooksPages(
            OverviewService overviews,
            TransferHistory history,
            VerificationService verifications,
            TrialBalanceService trialBalances,
            Reports reports) {
        this.overviews = overviews;
        this.history = history;
        this.verifications = verifications;
        this.trialBalances = trialBalances;
        this.reports = reports;
    }

    @GetMapping
    String overview(Caller caller, Model model) {
        OverviewService.Overview overview = overviews.read(caller.ledger(), DAYS);
        model.addAttribute(
                        "totals",
                        overview.totals().stream()
                                .filter(total -> !total.asset().startsWith(AssetCode.STOCK_PREFIX))
                                .toList())
                .addAttribute("points", Format.points(overview.volume()))
                .addAttribute(
                        "refusals",
                        overview.refusals().entrySet().stream()
                                .sorted(Map.Entry.<Refusal.Code, Long>comparingByValue()
                                        .reversed())
                                .toList())
                .addAttribute(
                        "recent",
                        history.list(caller.ledger(), TransferQuery.ALL, PageRequest.first(8))
                                .data());
        return "overview";
    }

    @GetMapping("/verification")
    @Loads(Loads.LATER)
    String verification(Caller caller, Model model) throws IOException {
        model.addAttribute("result", reports.run(() -> verifications.verify(caller.ledger())));
        return "verification";
    }

    @GetMapping("/trial-balance")
    @Loads(Loads.LATER)
    String trialBalance(Caller caller, @RequestParam @Nullable Integer depth, HttpServletRequest request, Model model)
            throws IOException {
        Form form = Form.of(request);
        LocalDate day = form.day("day");
        TrialBalanceService.Query query = new TrialBalanceService.Query(
                day == null ? null : Form.start(day.plusDays(1)).minusNanos(1),
                Basis.EFFECTIVE,
                form.text("prefix"),
                depth);
        List<BalanceLine> lines = new ArrayList<>();
        Map<String, BigDecimal> totals = new TreeMap<>();
        reports.run(() -> trialBalances.read(caller.ledger(), query, line -> {
                    if (lines.size() < MAX_LINES) {
                        lines.add(line);
                    } else {
                        model.addAttribute("cut", true);
                    }
                }))
                .forEach((asset, total) -> totals.put(asset, new BigDecimal(total)));
        model.addAttribute("lines", lines).addAttribute("totals", totals);
        return "trial-balance";
    }
}
