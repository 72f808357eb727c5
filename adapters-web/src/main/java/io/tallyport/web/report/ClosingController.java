package io.tallyport.web.report;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.report.PeriodService;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.ledger.Closing;
import io.tallyport.domain.ledger.Reopening;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Scoped;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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
@Scoped(Resource.CLOSINGS)
class ClosingController {
    record ClosingRequest(Instant through) {}

    @Schema(example = "{\"reason\": \"A supplier's invoice came late\"}")
    record ReopeningRequest(String reason) {}

    record ClosingBody(
            String id,
            Instant through,
            long accounts,
            Map<String, String> totals,
            @Nullable Instant reopenedAt,
            @Nullable String reopenedBy,
            @Nullable String reason) {
        static ClosingBody of(Closing closing) {
            Optional<Reopening> reopening = Optional.ofNullable(closing.reopening());
            return new ClosingBody(
                    closing.id(),
                    closing.through(),
                    closing.accounts(),
                    closing.totals(),
                    reopening.map(Reopening::at).orElse(null),
                    reopening.map(Reopening::by).orElse(null),
                    reopening.map(Reopening::reason).orElse(null));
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

    @PostMapping("/period-closings/{id}/reopening")
    @Operation(summary = "Take back the latest closing that stands")
    @Loads(Loads.ONE_EVENT)
    ClosingBody reopenPeriod(Caller caller, @PathVariable String id, @RequestBody ReopeningRequest request) {
        return ClosingBody.of(periods.reopen(caller, id, request.reason()).orElseThrow());
    }

    @GetMapping("/period-closings/{id}")
    @Operation(summary = "Read a closing")
    @Loads(Loads.ONE_EVENT)
    ClosingBody getClosing(Caller caller, @PathVariable String id) {
        return ClosingBody.of(periods.get(caller.ledger(), id));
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
