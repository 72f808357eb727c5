package io.tallyport.application.report;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.account.AccountQuery;
import io.tallyport.application.account.AccountStore;
import io.tallyport.application.account.ChartStore;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.journal.EntryStore;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.memory.MemoryBudget;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountType;
import io.tallyport.domain.account.Chart;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Money;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The balance sheet and the income statement. Each streams from one snapshot, a type of account after another. */
@ApplicationService
public class FinancialStatements {
    /**
     * An account, or all of one type under a prefix that ends in a colon.
     *
     * @param type null for accounts that the chart does not classify, which are positive for a credit
     * @param amount with its type's normal sign
     */
    public record Line(
            String account, @Nullable String name, @Nullable AccountType type, Money amount) {}

    /** In one asset. The assets equal the other four together. */
    public record Position(Money assets, Money liabilities, Money equity, Money earnings, Money unclassified) {}

    /** In one asset. What is unclassified is not in {@code net}. */
    public record Result(Money income, Money expenses, Money net, Money unclassified) {}

    private static final int UNCLASSIFIED = AccountType.values().length;

    private final AccountStore accounts;
    private final ChartStore charts;
    private final Balances balances;

    /** @deprecated Give it the memory budget too. */
    @Deprecated(since = "1.2")
    public FinancialStatements(AccountStore accounts, EntryStore entries, ChartStore charts, BalanceMarks marks) {
        this(accounts, entries, charts, marks, MemoryBudget.ofThisJvm());
    }

    public FinancialStatements(
            AccountStore accounts, EntryStore entries, ChartStore charts, BalanceMarks marks, MemoryBudget memory) {
        this.accounts = accounts;
        this.charts = charts;
        this.balances = new Balances(accounts, entries, marks, memory);
    }

    /** {@code at} includes its instant; null means now. Income and expense accounts have no lines, and make the earnings. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ, timeoutSeconds = Boundary.REPORT_TIMEOUT_SECONDS)
    public void balanceSheet(
            LedgerId ledger,
            @Nullable Instant at,
            Basis basis,
            @Nullable Integer depth,
            Consumer<Line> lines,
            Consumer<Position> totals) {
        RollUp.check(depth);
        try (Totals sums = balances.totals(ledger, UNCLASSIFIED + 1)) {
            Sections sections = new Sections(ledger, depth, page -> balances.at(ledger, page, at, basis), sums);
            Stream.of(AccountType.ASSET, AccountType.LIABILITY, AccountType.EQUITY, null)
                    .forEach(type -> sections.read(type, lines));
            Stream.of(AccountType.INCOME, AccountType.EXPENSE).forEach(type -> sections.read(type, line -> {}));
            sums.forEach(row -> totals.accept(new Position(
                    sum(row, AccountType.ASSET),
                    sum(row, AccountType.LIABILITY),
                    sum(row, AccountType.EQUITY),
                    net(row),
                    sum(row, null))));
        }
    }

    /** The range includes {@code from} and excludes {@code to}; null leaves that end open. Year-end entries are left out. An unclassified account is shown if it moved. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ, timeoutSeconds = Boundary.REPORT_TIMEOUT_SECONDS)
    public void incomeStatement(
            LedgerId ledger,
            @Nullable Instant from,
            @Nullable Instant to,
            Basis basis,
            @Nullable Integer depth,
            Consumer<Line> lines,
            Consumer<Result> totals) {
        RollUp.check(depth);
        if (from != null && to != null && to.isBefore(from)) {
            throw Rejection.invalid("to", "must not be before from");
        }
        try (Totals sums = balances.totals(ledger, UNCLASSIFIED + 1)) {
            Function<List<Account>, List<BalanceLine>> changes = page -> balances.result(ledger, page, from, to, basis);
            Sections sections = new Sections(ledger, depth, changes, sums);
            Stream.of(AccountType.INCOME, AccountType.EXPENSE).forEach(type -> sections.read(type, lines));
            new Sections(
                            ledger,
                            depth,
                            changes.andThen(page -> page.stream()
                                    .filter(line -> !line.balance().isZero())
                                    .toList()),
                            sums)
                    .read(null, lines);
            sums.forEach(row -> totals.accept(
                    new Result(sum(row, AccountType.INCOME), sum(row, AccountType.EXPENSE), net(row), sum(row, null))));
        }
    }

    private static Money net(List<Money> row) {
        return sum(row, AccountType.INCOME).minus(sum(row, AccountType.EXPENSE));
    }

    private static Money sum(List<Money> row, @Nullable AccountType type) {
        return row.get(column(type));
    }

    private static int column(@Nullable AccountType type) {
        return type == null ? UNCLASSIFIED : List.of(AccountType.values()).indexOf(type);
    }

    private final class Sections {
        private final LedgerId ledger;
        private final Chart chart;
        private final @Nullable Integer depth;
        private final Function<List<Account>, List<BalanceLine>> figures;
        private final Totals sums;

        Sections(
                LedgerId ledger,
                @Nullable Integer depth,
                Function<List<Account>, List<BalanceLine>> figures,
                Totals sums) {
            this.ledger = ledger;
            this.chart = Chart.of(charts.headings(ledger));
            this.depth = depth;
            this.figures = figures;
            this.sums = sums;
        }

        /** Walks the accounts in order of id, and jumps over the prefixes of other types. */
        void read(@Nullable AccountType type, Consumer<Line> lines) {
            Map<String, String> names = new HashMap<>();
            RollUp rollUp = new RollUp(depth, line -> {
                String own = names.remove(line.account());
                lines.accept(new Line(
                        line.account(),
                        own != null ? own : chart.nameOf(line.account()).orElse(null),
                        type,
                        line.balance()));
            });
            String after = "";
            List<Account> page;
            do {
                page = accounts.search(ledger, AccountQuery.withPrefix(null), after, Footprint.ROWS_PER_PAGE);
                Map<String, Account> wanted = new LinkedHashMap<>();
                for (Account account : page) {
                    after = account.id().value();
                    if (chart.typeOf(after).orElse(null) == type) {
                        wanted.put(after, account);
                    }
                }
                for (BalanceLine line :
                        wanted.isEmpty() ? List.<BalanceLine>of() : figures.apply(List.copyOf(wanted.values()))) {
                    Money amount = type == null ? line.balance() : type.withNormalSign(line.balance());
                    sums.add(column(type), amount);
                    rollUp.add(new BalanceLine(line.account(), amount));
                    // The line before has been handed over, so only this name can still be wanted.
                    names.clear();
                    Optional.ofNullable(requireNonNull(wanted.get(line.account()))
                                    .terms()
                                    .name())
                            .ifPresent(name -> names.put(line.account(), name));
                }
                after = wanted.containsKey(after) ? after : chart.sameTypeThrough(after);
            } while (page.size() == Footprint.ROWS_PER_PAGE);
            rollUp.flush();
        }
    }
}
