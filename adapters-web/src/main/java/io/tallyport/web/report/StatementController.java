package io.tallyport.web.report;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.report.Basis;
import io.tallyport.application.report.StatementReader;
import io.tallyport.application.report.StatementService;
import io.tallyport.application.search.Lookups;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Streams;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}/accounts/{id}")
@Tag(name = "Books")
@Scoped(Resource.ACCOUNTS)
class StatementController {
    record EntryBody(
            String transfer,
            Money amount,
            Money balanceAfter,
            long version,
            Instant recordedAt,
            Instant effectiveAt,
            @Nullable String description) {
        static EntryBody of(StatementReader.Line line) {
            EntryLine stored = line.stored();
            return new EntryBody(
                    line.transfer(),
                    stored.entry().amount(),
                    line.balance(),
                    stored.entry().version(),
                    stored.recordedAt(),
                    stored.effectiveAt(),
                    line.description());
        }
    }

    record BalanceBody(AccountId account, AssetCode asset, Money balance) {}

    /** Describes what {@link #getStatement} streams. */
    record StatementBody(AccountId account, AssetCode asset, Money opening, List<EntryBody> entries, Money closing) {}

    private final StatementService statements;
    private final StatementCsv csv;
    private final Reports reports;
    private final Lookups lookups;

    StatementController(StatementService statements, StatementCsv csv, Reports reports, Lookups lookups) {
        this.lookups = lookups;
        this.statements = statements;
        this.csv = csv;
        this.reports = reports;
    }

    @GetMapping("/entries")
    @Operation(summary = "List an account's entries, newest first")
    Listing<EntryBody> listEntries(Caller caller, @PathVariable AccountId id, PageRequest page) {
        return Listing.of(statements.lines(caller.ledger(), id, page), EntryBody::of);
    }

    @GetMapping("/balance")
    @Operation(summary = "Read an account's balance at an instant")
    @Loads(Loads.ONE_ROW)
    BalanceBody getBalance(
            Caller caller,
            @PathVariable AccountId id,
            @RequestParam @Nullable Instant at,
            @RequestParam(defaultValue = "effective") Basis by) {
        Money balance = at == null
                ? lookups.account(caller.ledger(), id).record().balance()
                : statements.balance(caller.ledger(), id, at, by);
        return new BalanceBody(id, balance.asset(), balance);
    }

    @GetMapping("/statement")
    @Operation(summary = "Stream an account's statement; CSV for Accept: text/csv")
    @Streams(json = StatementBody.class, text = Reports.CSV)
    @Loads(Loads.LATER)
    void getStatement(
            Caller caller,
            @PathVariable AccountId id,
            @RequestParam @Nullable Instant from,
            @RequestParam @Nullable Instant to,
            @RequestParam(defaultValue = "effective") Basis by,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        if (Reports.wantsCsv(request)) {
            csv.send(caller.ledger(), id, from, to, by, response);
            return;
        }
        reports.json(response, out -> {
            Money closing = statements.statement(caller.ledger(), id, from, to, by, new StatementReader() {
                @Override
                public void begin(Money opening) {
                    out.writePOJOProperty("account", id)
                            .writePOJOProperty("asset", opening.asset())
                            .writePOJOProperty("opening", opening)
                            .writeArrayPropertyStart("entries");
                }

                @Override
                public void line(Line line) {
                    out.writePOJO(EntryBody.of(line));
                }
            });
            out.writeEndArray().writePOJOProperty("closing", closing);
        });
    }
}
