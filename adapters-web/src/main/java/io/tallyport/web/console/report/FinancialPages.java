package io.tallyport.web.console.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.report.ChartedBooks;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.web.console.Form;
import io.tallyport.web.console.Format;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;

/** The balance sheet and the income statement, for one asset at a time and beside the period before. */
@Controller
@RequestMapping("/ledgers/{ledger}")
@Scoped(Resource.REPORTS)
class FinancialPages {
    private static final String KIND = "/{kind:balance-sheet|income-statement}";

    /** What is asked for. {@code dates} are the form's, with their defaults. */
    private record Asked(List<ChartedBooks.Column> columns, List<String> headings, Map<String, LocalDate> dates) {}

    private final ChartedBooks books;
    private final Reports reports;
    private final Clock clock;

    FinancialPages(ChartedBooks books, Reports reports, Clock clock) {
        this.books = books;
        this.reports = reports;
        this.clock = clock;
    }

    @GetMapping(KIND)
    @Loads(Loads.LATER)
    String show(Caller caller, @PathVariable String kind, PageRequest page, HttpServletRequest request, Model model)
            throws IOException {
        Form form = Form.of(request);
        Asked period = period(kind, form);
        String opened = form.optional("open", "The line", text -> text.equals("*") ? "" : text);
        ChartedBooks.Sheet sheet =
                reports.run(() -> books.read(caller.ledger(), asset(form), period.columns(), opened, page));
        model.addAllAttributes(period.dates())
                .addAttribute("sheet", sheet)
                .addAttribute("opened", opened)
                .addAttribute("columns", period.headings())
                .addAttribute("rows", rows(kind, sheet, opened))
                .addAttribute("unclassified", sheet.lines().stream().anyMatch(line -> line.type() == null))
                .addAttribute("lastMonth", form.lastMonth(clock));
        return kind;
    }

    @GetMapping(path = KIND, params = "format=csv")
    @Loads(Loads.LATER)
    void download(Caller caller, @PathVariable String kind, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Form form = Form.of(request);
        Asked period = period(kind, form);
        AssetCode asset = asset(form);
        reports.file(response, Reports.CSV, kind + ".csv", out -> {
            ChartedBooks.Sheet sheet = books.read(caller.ledger(), asset, period.columns(), null, PageRequest.first(1));
            out.header(
                    "Section",
                    "Line",
                    "Accounts",
                    period.headings().get(0),
                    period.headings().get(1),
                    "Asset");
            rows(kind, sheet, null).stream()
                    .filter(row -> !row.figures().isEmpty())
                    .forEach(row -> out.row(
                            row.section(),
                            row.label(),
                            row.prefix(),
                            row.figures().get(0),
                            row.figures().get(1),
                            sheet.asset()));
        });
    }

    private static @Nullable AssetCode asset(Form form) {
        return form.optional("asset", "The asset", AssetCode::new);
    }

    private static List<FinancialRows.Row> rows(String kind, ChartedBooks.Sheet sheet, @Nullable String opened) {
        return kind.equals("balance-sheet")
                ? FinancialRows.balanceSheet(sheet, opened)
                : FinancialRows.incomeStatement(sheet, opened);
    }

    private Asked period(String kind, Form form) {
        return kind.equals("balance-sheet") ? positions(form) : results(form);
    }

    /** By default today, beside the end of the month before. */
    private Asked positions(Form form) {
        LocalDate today = form.today(clock);
        LocalDate day = requireNonNullElse(form.day("day"), today);
        List<LocalDate> days = List.of(
                day,
                requireNonNullElse(form.day("before"), day.withDayOfMonth(1).minusDays(1)));
        return new Asked(
                days.stream()
                        .map(one -> one.isBefore(today)
                                ? new ChartedBooks.Column(null, new Form.Days(null, one, form.zone()).at())
                                : ChartedBooks.Column.NOW)
                        .toList(),
                days.stream().map(Format::words).toList(),
                Map.of("day", day));
    }

    /** By default this month. Before whole months come as many months, and before other days as many days. */
    private Asked results(Form form) {
        LocalDate last = requireNonNullElse(
                form.day("last"), YearMonth.from(form.today(clock)).atEndOfMonth());
        LocalDate first = requireNonNullElse(form.day("first"), last.withDayOfMonth(1));
        LocalDate next = last.plusDays(1);
        ChronoUnit unit = first.getDayOfMonth() == 1 && next.getDayOfMonth() == 1 ? ChronoUnit.MONTHS : ChronoUnit.DAYS;
        List<Form.Days> ranges = List.of(
                new Form.Days(first, last, form.zone()),
                new Form.Days(first.minus(unit.between(first, next), unit), first.minusDays(1), form.zone()));
        return new Asked(
                ranges.stream()
                        .map(days -> new ChartedBooks.Column(days.from(), days.to()))
                        .toList(),
                ranges.stream()
                        .map(days -> Format.words(requireNonNull(days.first()), requireNonNull(days.last())))
                        .toList(),
                Map.of("first", first, "last", last));
    }
}
