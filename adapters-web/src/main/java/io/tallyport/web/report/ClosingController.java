package io.tallyport.web.report;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.report.PeriodService;
import io.tallyport.domain.ledger.Closing;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}")
@Tag(name = "Books")
class ClosingController {
    record ClosingRequest(Instant through) {}

    record ClosingBody(String id, Instant through, long accounts, Map<String, String> totals) {

        static ClosingBody of(Closing closing) {
            return new ClosingBody(closing.id(), closing.through(), closing.accounts(), closing.totals());
        }
    }

    private final PeriodService periods;
    private final Reports reports;

    ClosingController(PeriodService periods, Reports reports) {
        this.periods = periods;
        this.reports = reports;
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
}
