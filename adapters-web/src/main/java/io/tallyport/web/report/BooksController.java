package io.tallyport.web.report;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.report.BalanceLine;
import io.tallyport.application.report.Basis;
import io.tallyport.application.report.PeriodService;
import io.tallyport.application.report.TrialBalanceService;
import io.tallyport.application.report.Verification;
import io.tallyport.application.report.VerificationService;
import io.tallyport.domain.ledger.Closing;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Streams;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}")
@Tag(name = "Books")
class BooksController {
    record BalanceLineBody(String account, AssetCode asset, Money balance) {
        static BalanceLineBody of(BalanceLine line) {
            return new BalanceLineBody(line.account(), line.balance().asset(), line.balance());
        }
    }

    /** Describes what {@link #getTrialBalance} streams. */
    record TrialBalanceBody(List<BalanceLineBody> accounts, Map<String, String> totals) {}

    record ClosingRequest(Instant through) {}

    record ClosingBody(
            String id,
            Instant through,

            @Schema(description = "How many balances were recorded")
            long accounts,

            Map<String, String> totals) {
        static ClosingBody of(Closing closing) {
            return new ClosingBody(closing.id(), closing.through(), closing.accounts(), closing.totals());
        }
    }

    record FindingBody(
            Verification.Kind kind,
            @Nullable Long sequence,
            @Nullable String transfer,
            @Nullable String account,
            String detail) {}

    record VerificationBody(boolean ok, long sequence, String hash, List<FindingBody> problems) {}

    private final TrialBalanceService trialBalances;
    private final PeriodService periods;
    private final VerificationService verifications;

    private final Reports reports;

    BooksController(
            TrialBalanceService trialBalances,
            PeriodService periods,
            VerificationService verifications,
            Reports reports) {
        this.trialBalances = trialBalances;
        this.periods = periods;
        this.verifications = verifications;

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

    @PostMapping("/period-closings")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Record the trial balance at a time, and end backdating up to it")
    @Loads(Loads.LATER)
    ClosingBody closePeriod(Caller caller, @RequestBody ClosingRequest request) throws IOException {
        return ClosingBody.of(
                reports.run(() -> periods.close(caller, request.through())).orElseThrow());
    }

    @GetMapping("/period-closings")
    @Operation(summary = "List closings, newest first")
    Listing<ClosingBody> listClosings(Caller caller, PageRequest page) {
        return Listing.of(periods.list(caller.ledger(), page), ClosingBody::of);
    }

    @GetMapping("/period-closings/{id}/balances")
    @Operation(summary = "List the balances that a closing recorded")
    Listing<BalanceLineBody> listClosingBalances(Caller caller, @PathVariable String id, PageRequest page) {
        return Listing.of(periods.recorded(caller.ledger(), id, page), BalanceLineBody::of);
    }

    @GetMapping("/verification")
    @Operation(summary = "Recompute the hash chain, and rebuild all current state from it")
    @Loads(Loads.LATER)
    VerificationBody verifyLedger(Caller caller) throws IOException {
        Verification result = reports.run(() -> verifications.verify(caller.ledger()));
        return new VerificationBody(
                result.ok(),
                result.sequence(),
                result.hash(),
                result.problems().stream()
                        .map(found -> new FindingBody(
                                found.kind(), found.sequence(), found.transfer(), found.account(), found.detail()))
                        .toList());
    }
}
