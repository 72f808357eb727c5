package io.tallyport.web.bank;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.ReconciliationReports;
import io.tallyport.application.bank.Report;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.bank.BankIds;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.Booking;
import io.tallyport.domain.bank.Pairing;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Scoped;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}/accounts/{id}")
@Tag(name = "Reconciliation")
@Scoped(Resource.RECONCILIATION)
class ReconciliationController {
    /** What catching up can hold. */
    static final long MATCHING = 2 * Budget.PAGE;

    record ReconciliationBody(
            AccountId account,
            AssetCode asset,
            @Nullable Instant from,
            @Nullable Instant at,
            Money bankBalance,
            Money ledgerBalance,
            Money difference,

            Money broughtForward,

            Money missingLinesSum,

            long matchedLines,
            Money matchedLinesSum,
            long unmatchedLines,
            Money unmatchedLinesSum,
            long unmatchedEntries,
            Money unmatchedEntriesSum,

            @Nullable List<String> warnings) {}

    record BankLineBody(
            String id,
            LocalDate date,

            BigDecimal amount,

            String reference,
            String text,
            @Nullable String otherIds,
            @Nullable String match) {
        static BankLineBody of(Mirror of, BankLine line) {
            Booking booking = line.booking();
            return new BankLineBody(
                    of.id(BankIds.LINE, line.number()),
                    booking.date(),
                    booking.amount(),
                    booking.reference(),
                    booking.text(),
                    booking.otherIds().isEmpty() ? null : booking.otherIds(),
                    matchOf(of, line.pairing()));
        }
    }

    record BankEntryBody(
            String transfer,
            Instant effectiveAt,

            BigDecimal amount,

            @Nullable String description,
            @Nullable String idempotencyKey,
            @Nullable String reference,

            @Nullable String match) {}

    private final ReconciliationReports reconciliation;
    private final Reports reports;

    ReconciliationController(ReconciliationReports reconciliation, Reports reports) {
        this.reconciliation = reconciliation;
        this.reports = reports;
    }

    private static @Nullable String matchOf(Mirror of, @Nullable Pairing pairing) {
        return pairing == null ? null : of.id(BankIds.MATCH, pairing.match());
    }

    @GetMapping("/reconciliation")
    @Operation(summary = "Compare an account with its bank, and explain the difference")
    @Loads(Loads.LATER)
    ReconciliationBody getReconciliation(
            Caller caller,
            @PathVariable AccountId id,
            @RequestParam @Nullable Instant from,
            @RequestParam @Nullable Instant at)
            throws IOException {
        Report report = reports.run(MATCHING, () -> reconciliation.report(new Mirror(caller.ledger(), id), from, at));
        return new ReconciliationBody(
                id,
                report.bankBalance().asset(),
                report.from(),
                report.at(),
                report.bankBalance(),
                report.ledgerBalance(),
                report.difference(),
                report.broughtForward(),
                report.missingLines(),
                report.matchedLines().count(),
                report.matchedLines().sum(),
                report.unmatchedLines().count(),
                report.unmatchedLines().sum(),
                report.unmatchedEntries().count(),
                report.unmatchedEntries().sum(),
                report.warnings().isEmpty() ? null : report.warnings());
    }

    @GetMapping("/reconciliation/matched-lines")
    @Operation(summary = "List the bank's matched lines, oldest first")
    @Loads(Loads.LATER)
    Listing<BankLineBody> listMatchedLines(
            Caller caller,
            @PathVariable AccountId id,
            @RequestParam @Nullable Instant from,
            @RequestParam @Nullable Instant at,
            PageRequest page)
            throws IOException {
        return lines(new Mirror(caller.ledger(), id), from, at, true, page);
    }

    @GetMapping("/reconciliation/unmatched-lines")
    @Operation(summary = "List the bank's unmatched lines, oldest first")
    @Loads(Loads.LATER)
    Listing<BankLineBody> listUnmatchedLines(
            Caller caller,
            @PathVariable AccountId id,
            @RequestParam @Nullable Instant from,
            @RequestParam @Nullable Instant at,
            PageRequest page)
            throws IOException {
        return lines(new Mirror(caller.ledger(), id), from, at, false, page);
    }

    @GetMapping("/bank-lines")
    @Operation(summary = "List all the bank's lines, oldest first")
    @Loads(Loads.LATER)
    Listing<BankLineBody> listBankLines(
            Caller caller,
            @PathVariable AccountId id,
            @RequestParam @Nullable Instant from,
            @RequestParam @Nullable Instant at,
            PageRequest page)
            throws IOException {
        return lines(new Mirror(caller.ledger(), id), from, at, null, page);
    }

    private Listing<BankLineBody> lines(
            Mirror of, @Nullable Instant from, @Nullable Instant at, @Nullable Boolean matched, PageRequest page)
            throws IOException {
        return Listing.of(
                reports.run(MATCHING, () -> reconciliation.lines(of, from, at, matched, page)),
                line -> BankLineBody.of(of, line));
    }

    @GetMapping("/reconciliation/unmatched-entries")
    @Operation(summary = "List the account's unmatched transfers, in the order of posting")
    @Loads(Loads.LATER)
    Listing<BankEntryBody> listUnmatchedEntries(
            Caller caller,
            @PathVariable AccountId id,
            @RequestParam @Nullable Instant from,
            @RequestParam @Nullable Instant at,
            PageRequest page)
            throws IOException {
        Mirror of = new Mirror(caller.ledger(), id);
        return Listing.of(
                reports.run(MATCHING, () -> reconciliation.unmatchedEntries(of, from, at, page)),
                found -> new BankEntryBody(
                        RecordIds.TRANSFER.format(of.ledger(), found.entry().sequence()),
                        found.entry().at(),
                        found.entry().amount(),
                        found.description(),
                        found.idempotencyKey(),
                        found.reference(),
                        matchOf(of, found.entry().pairing())));
    }
}
