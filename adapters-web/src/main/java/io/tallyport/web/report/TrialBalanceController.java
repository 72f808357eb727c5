package io.tallyport.web.report;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.report.Basis;
import io.tallyport.application.report.TrialBalanceService;
import io.tallyport.domain.access.Resource;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Streams;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}")
@Tag(name = "Books")
@Scoped(Resource.REPORTS)
class TrialBalanceController {
    /** Describes what {@link #getTrialBalance} streams. */
    record TrialBalanceBody(List<BalanceLineBody> accounts, Map<String, String> totals) {}

    private final TrialBalanceService trialBalances;
    private final Reports reports;

    TrialBalanceController(TrialBalanceService trialBalances, Reports reports) {
        this.trialBalances = trialBalances;
        this.reports = reports;
    }

    @GetMapping("/trial-balance")
    @Operation(summary = "Stream all balances at an instant; depth rolls them up by prefix")
    @Streams(json = TrialBalanceBody.class)
    @Loads(Loads.LATER)
    void getTrialBalance(
            Caller caller,
            @RequestParam @Nullable Instant at,
            @RequestParam(defaultValue = "effective") Basis by,
            @RequestParam @Nullable String prefix,
            @RequestParam @Nullable Integer depth,
            HttpServletResponse response)
            throws IOException {
        TrialBalanceService.Query query = new TrialBalanceService.Query(at, by, prefix, depth);
        reports.json(response, out -> {
            out.writeArrayPropertyStart("accounts");
            Map<String, String> totals =
                    trialBalances.read(caller.ledger(), query, line -> out.writePOJO(BalanceLineBody.of(line)));
            out.writeEndArray().writePOJOProperty("totals", totals);
        });
    }
}
