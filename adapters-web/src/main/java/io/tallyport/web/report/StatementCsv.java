package io.tallyport.web.report;

import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.report.Basis;
import io.tallyport.application.report.StatementReader;
import io.tallyport.application.report.StatementService;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Money;
import io.tallyport.web.http.Reports;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** A statement as a CSV download, between a row for its opening balance and one for its closing balance. */
@Component
public class StatementCsv {
    private final StatementService statements;
    private final Reports reports;

    StatementCsv(StatementService statements, Reports reports) {
        this.statements = statements;
        this.reports = reports;
    }

    public void send(
            LedgerId ledger,
            AccountId id,
            @Nullable Instant from,
            @Nullable Instant to,
            Basis basis,
            HttpServletResponse response)
            throws IOException {
        reports.file(response, Reports.CSV, "statement-" + id + ".csv", out -> {
            Money closing = statements.statement(ledger, id, from, to, basis, new StatementReader() {
                @Override
                public void begin(Money opening) {
                    out.header("effectiveAt", "recordedAt", "transfer", "description", "amount", "balance", "asset");
                    out.row(from, null, null, "Opening balance", null, opening, opening.asset());
                }

                @Override
                public void line(Line line) {
                    EntryLine stored = line.stored();
                    out.row(
                            stored.effectiveAt(),
                            stored.recordedAt(),
                            line.transfer(),
                            line.description(),
                            stored.entry().amount(),
                            line.balance(),
                            line.balance().asset());
                }
            });
            out.row(to, null, null, "Closing balance", null, closing, closing.asset());
        });
    }
}
