package io.tallyport.web.console.report;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.report.ChartedBooks;
import io.tallyport.domain.account.AccountType;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.money.Money;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A financial statement as an accountant lays it out. The pages, their downloads and the overview all show these rows. */
final class FinancialRows {
    /** What a row is. */
    public enum Kind implements Coded {
        SECTION,
        GROUP,
        DETAIL,
        FURTHER,
        DERIVED,
        SUBTOTAL,
        TOTAL
    }

    /**
     * One row.
     *
     * @param label of {@link Kind#FURTHER}, the cursor
     * @param prefix of a line of the chart, or the id of an account
     */
    public record Row(Kind kind, String section, String label, String prefix, long accounts, List<Money> figures) {
        public @Nullable String anchor() {
            return switch (kind) {
                case GROUP -> "line-" + prefix;
                case DERIVED, SUBTOTAL, TOTAL -> label.toLowerCase(Locale.ROOT).replace(' ', '-');
                default -> null;
            };
        }

        public @Nullable String account() {
            return kind == Kind.DETAIL ? prefix : null;
        }
    }

    private final List<Row> rows = new ArrayList<>();
    private final ChartedBooks.Sheet sheet;
    private final @Nullable String opened;

    private FinancialRows(ChartedBooks.Sheet sheet, @Nullable String opened) {
        this.sheet = sheet;
        this.opened = opened;
    }

    static List<Row> balanceSheet(ChartedBooks.Sheet sheet, @Nullable String opened) {
        FinancialRows out = new FinancialRows(sheet, opened);
        List<Money> earnings = combine(out.sum(AccountType.INCOME), out.sum(AccountType.EXPENSE), Money::minus);
        out.section("Assets", AccountType.ASSET);
        out.add(Kind.TOTAL, "Assets", "Total assets", out.sum(AccountType.ASSET));
        out.section("Liabilities", AccountType.LIABILITY);
        out.add(Kind.SUBTOTAL, "Liabilities", "Total liabilities", out.sum(AccountType.LIABILITY));
        out.section("Equity", AccountType.EQUITY);
        out.add(Kind.DERIVED, "Equity", "Earnings to date", earnings);
        List<Money> equity = combine(out.sum(AccountType.EQUITY), earnings, Money::plus);
        out.add(Kind.SUBTOTAL, "Equity", "Total equity", equity);
        boolean unclassified = out.unclassified();
        out.add(
                Kind.TOTAL,
                "",
                unclassified ? "Total liabilities, equity and unclassified" : "Total liabilities and equity",
                combine(combine(out.sum(AccountType.LIABILITY), equity, Money::plus), out.sum(null), Money::plus));
        return out.rows;
    }

    static List<Row> incomeStatement(ChartedBooks.Sheet sheet, @Nullable String opened) {
        FinancialRows out = new FinancialRows(sheet, opened);
        out.section("Income", AccountType.INCOME);
        out.add(Kind.SUBTOTAL, "Income", "Total income", out.sum(AccountType.INCOME));
        out.section("Expenses", AccountType.EXPENSE);
        out.add(Kind.SUBTOTAL, "Expenses", "Total expenses", out.sum(AccountType.EXPENSE));
        out.add(
                Kind.TOTAL,
                "",
                "Net income",
                combine(out.sum(AccountType.INCOME), out.sum(AccountType.EXPENSE), Money::minus));
        out.unclassified();
        return out.rows;
    }

    private boolean unclassified() {
        boolean any = lines(null).findAny().isPresent();
        if (any) {
            section("Unclassified", null);
            add(Kind.SUBTOTAL, "Unclassified", "Total unclassified", sum(null));
        }
        return any;
    }

    private void section(String name, @Nullable AccountType type) {
        add(Kind.SECTION, name, name, List.of());
        lines(type).forEach(line -> {
            rows.add(new Row(
                    Kind.GROUP,
                    name,
                    requireNonNullElse(line.name(), line.prefix().isEmpty() ? "Not in the chart" : line.prefix()),
                    line.prefix(),
                    line.accounts(),
                    line.figures()));
            if (line.prefix().equals(opened)) {
                sheet.opened()
                        .data()
                        .forEach(account -> rows.add(
                                new Row(Kind.DETAIL, name, account.prefix(), account.prefix(), 1, account.figures())));
                Optional.ofNullable(sheet.opened().next())
                        .ifPresent(cursor -> add(Kind.FURTHER, name, cursor, List.of()));
            }
        });
    }

    private void add(Kind kind, String section, String label, List<Money> figures) {
        rows.add(new Row(kind, section, label, "", 0, figures));
    }

    private Stream<ChartedBooks.Line> lines(@Nullable AccountType type) {
        return sheet.lines().stream().filter(line -> line.type() == type);
    }

    private List<Money> sum(@Nullable AccountType type) {
        return lines(type)
                .map(ChartedBooks.Line::figures)
                .reduce(sheet.zero(), (one, other) -> combine(one, other, Money::plus));
    }

    private static List<Money> combine(List<Money> one, List<Money> other, BinaryOperator<Money> how) {
        return IntStream.range(0, one.size())
                .mapToObj(i -> how.apply(one.get(i), other.get(i)))
                .toList();
    }
}
