package io.tallyport.web.report;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.report.Basis;
import io.tallyport.application.report.FinancialStatements;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Streams;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JsonGenerator;

@RestController
@RequestMapping("/v1/ledgers/{ledger}")
@Tag(name = "Books")
@Scoped(Resource.REPORTS)
class FinancialController {
    private static final String TYPES = "asset, liability, equity, income, expense or unclassified";

    record BalanceSheetLineBody(
            String account,
            @Nullable String name,
            @Schema(description = TYPES) String type,
            AssetCode asset,
            Money balance) {}

    record PositionBody(Money assets, Money liabilities, Money equity, Money earnings, Money unclassified) {}

    /** Describes what {@link #getBalanceSheet} streams. */
    record BalanceSheetBody(List<BalanceSheetLineBody> lines, Map<String, PositionBody> totals) {}

    record IncomeLineBody(
            String account,
            @Nullable String name,
            @Schema(description = TYPES) String type,
            AssetCode asset,
            Money amount) {}

    record EarningsBody(
            Money income,
            Money expenses,
            Money net,

            @Nullable Money unclassified) {}

    /** Describes what {@link #getIncomeStatement} streams. */
    record IncomeStatementBody(List<IncomeLineBody> lines, Map<String, EarningsBody> totals) {}

    private final FinancialStatements statements;
    private final FinancialCsv csv;
    private final Reports reports;

    FinancialController(FinancialStatements statements, FinancialCsv csv, Reports reports) {
        this.statements = statements;
        this.csv = csv;
        this.reports = reports;
    }

    @GetMapping("/balance-sheet")
    @Operation(summary = "Stream the balance sheet; CSV for Accept: text/csv or format=csv")
    @Streams(json = BalanceSheetBody.class, text = Reports.CSV)
    @Loads(Loads.LATER)
    void getBalanceSheet(
            Caller caller,
            @RequestParam @Nullable Instant at,
            @RequestParam @Nullable Integer depth,
            @RequestParam(defaultValue = "effective") Basis by,
            @RequestParam @Nullable String format,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        if (isCsv(format, request)) {
            csv.balanceSheet(caller.ledger(), at, by, depth, response);
            return;
        }
        stream(
                response,
                BalanceSheetLineBody::new,
                (lines, totals) -> statements.balanceSheet(
                        caller.ledger(),
                        at,
                        by,
                        depth,
                        lines,
                        sums -> totals.accept(
                                sums.assets().asset(),
                                new PositionBody(
                                        sums.assets(),
                                        sums.liabilities(),
                                        sums.equity(),
                                        sums.earnings(),
                                        sums.unclassified()))));
    }

    @GetMapping("/income-statement")
    @Operation(summary = "Stream the income statement; CSV for Accept: text/csv or format=csv")
    @Streams(json = IncomeStatementBody.class, text = Reports.CSV)
    @Loads(Loads.LATER)
    void getIncomeStatement(
            Caller caller,
            @RequestParam @Nullable Instant from,
            @RequestParam @Nullable Instant to,
            @RequestParam @Nullable Integer depth,
            @RequestParam(defaultValue = "effective") Basis by,
            @RequestParam @Nullable String format,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        if (isCsv(format, request)) {
            csv.incomeStatement(caller.ledger(), from, to, by, depth, response);
            return;
        }
        stream(
                response,
                IncomeLineBody::new,
                (lines, totals) -> statements.incomeStatement(
                        caller.ledger(),
                        from,
                        to,
                        by,
                        depth,
                        lines,
                        sums -> totals.accept(
                                sums.net().asset(),
                                new EarningsBody(
                                        sums.income(),
                                        sums.expenses(),
                                        sums.net(),
                                        sums.unclassified().isZero() ? null : sums.unclassified()))));
    }

    /** The two statements' lines differ in the name of their last field alone. */
    private interface LineBody {
        Object of(String account, @Nullable String name, String type, AssetCode asset, Money amount);
    }

    /** Hands over all of its lines, and then its totals. */
    private interface Statement {
        void read(Consumer<FinancialStatements.Line> lines, BiConsumer<AssetCode, Object> totals);
    }

    private void stream(HttpServletResponse response, LineBody body, Statement statement) throws IOException {
        reports.json(response, out -> {
            out.writeArrayPropertyStart("lines");
            statement.read(
                    line -> out.writePOJO(body.of(
                            line.account(),
                            line.name(),
                            FinancialCsv.type(line),
                            line.amount().asset(),
                            line.amount())),
                    (asset, sums) -> inTotals(out).writePOJOProperty(asset.value(), sums));
            inTotals(out).writeEndObject();
        });
    }

    private static JsonGenerator inTotals(JsonGenerator out) {
        return out.streamWriteContext().inArray() ? out.writeEndArray().writeObjectPropertyStart("totals") : out;
    }

    private static boolean isCsv(@Nullable String format, HttpServletRequest request) {
        if (format != null && !format.matches("csv|json")) {
            throw Rejection.invalid("format", "must be json or csv");
        }
        return format == null ? Reports.wantsCsv(request) : format.equals("csv");
    }
}
