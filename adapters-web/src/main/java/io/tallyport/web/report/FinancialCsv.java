package io.tallyport.web.report;

import io.tallyport.application.report.Basis;
import io.tallyport.application.report.FinancialStatements;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Money;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.TextOut;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The balance sheet and the income statement as CSV downloads: their lines, and then a row for each total. */
@Component
class FinancialCsv {
    private final FinancialStatements statements;
    private final Reports reports;

    FinancialCsv(FinancialStatements statements, Reports reports) {
        this.statements = statements;
        this.reports = reports;
    }

    void balanceSheet(
            LedgerId ledger, @Nullable Instant at, Basis basis, @Nullable Integer depth, HttpServletResponse response)
            throws IOException {
        reports.file(response, Reports.CSV, "balance-sheet.csv", out -> {
            out.header("type", "account", "name", "balance", "asset");
            statements.balanceSheet(ledger, at, basis, depth, line -> row(out, line), sums -> {
                total(out, "Assets", sums.assets());
                total(out, "Liabilities", sums.liabilities());
                total(out, "Equity", sums.equity());
                total(out, "Earnings", sums.earnings());
                total(out, "Unclassified", sums.unclassified());
            });
        });
    }

    void incomeStatement(
            LedgerId ledger,
            @Nullable Instant from,
            @Nullable Instant to,
            Basis basis,
            @Nullable Integer depth,
            HttpServletResponse response)
            throws IOException {
        reports.file(response, Reports.CSV, "income-statement.csv", out -> {
            out.header("type", "account", "name", "amount", "asset");
            statements.incomeStatement(ledger, from, to, basis, depth, line -> row(out, line), sums -> {
                total(out, "Income", sums.income());
                total(out, "Expenses", sums.expenses());
                total(out, "Net", sums.net());
                total(out, "Unclassified", sums.unclassified());
            });
        });
    }

    static String type(FinancialStatements.Line line) {
        return line.type() == null ? "unclassified" : line.type().code();
    }

    private static void row(TextOut out, FinancialStatements.Line line) {
        out.row(
                type(line),
                line.account(),
                line.name(),
                line.amount(),
                line.amount().asset());
    }

    private static void total(TextOut out, String name, Money sum) {
        out.row("total", null, name, sum, sum.asset());
    }
}
