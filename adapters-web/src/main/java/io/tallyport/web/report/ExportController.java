package io.tallyport.web.report;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.account.ChartService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.report.ExportService;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Scalars;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Streams;
import io.tallyport.web.imports.ExportCsv;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Books")
@Scoped(Resource.REPORTS)
class ExportController {
    private final ExportService exports;
    private final ChartService charts;
    private final Reports reports;

    ExportController(ExportService exports, ChartService charts, Reports reports) {
        this.charts = charts;
        this.exports = exports;
        this.reports = reports;
    }

    @GetMapping("/v1/ledgers/{ledger}/export")
    @Operation(
            summary =
                    "Stream a ledger's transfers; format is csv or hledger, from and to are effective times, and signs=accounting makes hledger's debits positive")
    @Streams(text = {Reports.CSV, MediaType.TEXT_PLAIN_VALUE})
    @Loads(Loads.LATER)
    void exportLedger(
            Caller caller,
            @RequestParam(defaultValue = "csv") String format,
            @RequestParam @Nullable String zone,
            @RequestParam @Nullable Instant from,
            @RequestParam @Nullable Instant to,
            @RequestParam @Nullable String signs,
            HttpServletResponse response)
            throws IOException {
        if (signs != null && !signs.equals("stored") && !(signs.equals("accounting") && format.equals("hledger"))) {
            throw Rejection.invalid("signs", "must be stored, or accounting together with format=hledger");
        }
        LedgerId ledger = caller.ledger();
        ZoneId shownIn = Scalars.zone(zone);
        if (from != null && to != null && to.isBefore(from)) {
            throw Rejection.invalid("to", "must not be before from");
        }
        UnaryOperator<Consumer<Transfer>> inRange = write -> transfer -> {
            if ((from == null || !transfer.effectiveAt().isBefore(from))
                    && (to == null || transfer.effectiveAt().isBefore(to))) {
                write.accept(transfer);
            }
        };
        switch (format) {
            case "csv" ->
                reports.file(
                        response,
                        Reports.CSV,
                        ledger + ".csv",
                        out -> exports.export(
                                ledger, account -> {}, inRange.apply(new ExportCsv(out, shownIn)::transfer)));
            case "hledger" ->
                reports.file(response, MediaType.TEXT_PLAIN_VALUE, ledger + ".journal", out -> {
                    HledgerJournal journal =
                            new HledgerJournal(out, shownIn, "accounting".equals(signs) ? charts.read(ledger) : null);
                    exports.export(ledger, journal::account, inRange.apply(journal::transfer));
                });
            default -> throw Rejection.invalid("format", "must be csv or hledger");
        }
    }
}
