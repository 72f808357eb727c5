package io.tallyport.application.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.account.AccountQuery;
import io.tallyport.application.account.AccountStore;
import io.tallyport.application.account.ChartStore;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.journal.EntryStore;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.memory.MemoryBudget;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountType;
import io.tallyport.domain.account.Chart;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The books of one asset, folded into the lines of the chart, quickly enough for a page however many wallets there are.
 *
 * <p>Present balances are summed by the database. A past one costs a look at each account, but every asset's accounts sum to
 * zero at any time, so the line with the most accounts is what the others leave.
 */
@Internal
@ApplicationService
public class ChartedBooks {
    /** A line with no more accounts is added up like any other. */
    private static final int FEW = 500;

    private static final int OPENED = 50;

    /**
     * A line of the chart, or one of its accounts.
     *
     * @param prefix empty for the accounts that the chart does not classify
     * @param figures one for each column, with the normal sign of its type
     */
    public record Line(
            String prefix, @Nullable String name, @Nullable AccountType type, long accounts, List<Money> figures) {}

    /** The balances at {@code to}, where null is now; or, with a {@code from}, the result of that range, which excludes {@code to}. */
    public record Column(@Nullable Instant from, @Nullable Instant to) {
        public static final Column NOW = new Column(null, null);
    }

    /**
     * What was read.
     *
     * @param assets of the ledger, the one with the most accounts first
     * @param asset null in a ledger that has none
     * @param zero the figures of no account
     * @param opened the accounts of the line that was asked for
     */
    public record Sheet(
            List<AssetCode> assets, @Nullable AssetCode asset, List<Money> zero, List<Line> lines, Page<Line> opened) {}

    private record Part(ChartRange range, AccountStore.AssetTotal now) {}

    private final AccountStore accounts;
    private final ChartStore charts;
    private final Balances balances;

    public ChartedBooks(
            AccountStore accounts, EntryStore entries, ChartStore charts, BalanceMarks marks, MemoryBudget memory) {
        this.accounts = accounts;
        this.charts = charts;
        this.balances = new Balances(accounts, entries, marks, memory);
    }

    /** The present lines of the first so many assets. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public List<Sheet> now(LedgerId ledger, int most) {
        Reading reading = new Reading(ledger);
        return reading.assets.stream()
                .limit(most)
                .map(asset -> reading.sheet(asset, List.of(Column.NOW), null, ""))
                .toList();
    }

    /** A null asset is the first. Columns of results have only the lines of income and expenses, and what is unclassified. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ, timeoutSeconds = Boundary.REPORT_TIMEOUT_SECONDS)
    public Sheet read(
            LedgerId ledger, @Nullable AssetCode asset, List<Column> columns, @Nullable String open, PageRequest page) {
        Reading reading = new Reading(ledger);
        return reading.assets.isEmpty()
                ? new Sheet(List.of(), null, List.of(), List.of(), new Page<>(List.of(), null))
                : reading.sheet(
                        asset != null && reading.assets.contains(asset) ? asset : reading.assets.get(0),
                        columns,
                        open,
                        page.after());
    }

    /** A page of the trial balance, whose totals are left to the caller. Null is now. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ, timeoutSeconds = Boundary.REPORT_TIMEOUT_SECONDS)
    public Page<BalanceLine> balances(
            LedgerId ledger, @Nullable String prefix, @Nullable Instant at, PageRequest page) {
        List<Account> found = accounts.search(ledger, AccountQuery.withPrefix(prefix), page.after(), page.fetch());
        return page.page(
                found.isEmpty() ? List.of() : balances.at(ledger, found, at, Basis.EFFECTIVE), BalanceLine::account);
    }

    /** By asset, the present sum of the accounts under a prefix, without stock. */
    @Boundary(readOnly = true)
    public List<AccountStore.AssetTotal> totals(LedgerId ledger, @Nullable String prefix) {
        return accounts.totalsBetween(
                ledger, prefix == null ? "" : ChartRange.justBefore(prefix), requireNonNullElse(prefix, "") + "~");
    }

    private final class Reading {
        final List<AssetCode> assets;
        private final LedgerId ledger;
        private final Map<String, Chart.Heading> headings = new HashMap<>();
        private final List<Part> parts = new ArrayList<>();

        Reading(LedgerId ledger) {
            this.ledger = ledger;
            headings.put(
                    AccountId.WORLD_PREFIX,
                    new Chart.Heading(AccountId.WORLD_PREFIX, AccountType.ASSET, "Deposited, less withdrawn", false));
            charts.headings(ledger).forEach(heading -> headings.put(heading.prefix(), heading));
            ChartRange.of(headings.keySet())
                    .forEach(range -> accounts.totalsBetween(ledger, range.after(), range.before())
                            .forEach(now -> parts.add(new Part(range, now))));
            assets = parts.stream()
                    .collect(Collectors.groupingBy(
                            part -> part.now().asset(),
                            TreeMap::new,
                            Collectors.summingLong(part -> part.now().accounts())))
                    .entrySet()
                    .stream()
                    .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                    .map(found -> new AssetCode(found.getKey()))
                    .toList();
        }

        Sheet sheet(AssetCode asset, List<Column> columns, @Nullable String open, String after) {
            Map<String, List<Part>> byLine = parts.stream()
                    .filter(part -> part.now().asset().equals(asset.value()))
                    .collect(Collectors.groupingBy(part -> part.range().prefix(), TreeMap::new, Collectors.toList()));
            Set<AccountType> earning = Set.of(AccountType.INCOME, AccountType.EXPENSE);
            List<String> wanted = byLine.keySet().stream()
                    .filter(prefix -> columns.get(0).from() == null
                            || prefix.isEmpty()
                            || earning.contains(
                                    requireNonNull(headings.get(prefix)).type()))
                    .toList();
            Money zero = new Money(
                            asset,
                            byLine.values().iterator().next().get(0).now().net())
                    .times(0);
            List<Map<String, Money>> sums = columns.stream()
                    .map(column -> sums(zero, byLine, wanted, column))
                    .toList();
            return new Sheet(
                    assets,
                    asset,
                    Collections.nCopies(columns.size(), zero),
                    wanted.stream()
                            .map(prefix -> line(
                                    prefix,
                                    prefix,
                                    count(requireNonNull(byLine.get(prefix))),
                                    sums.stream()
                                            .map(sum -> requireNonNull(sum.get(prefix)))
                                            .toList()))
                            .toList(),
                    open(open == null ? List.of() : byLine.getOrDefault(open, List.of()), columns, after));
        }

        private Map<String, Money> sums(
                Money zero, Map<String, List<Part>> byLine, List<String> wanted, Column column) {
            String largest = Collections.max(
                            byLine.entrySet(), Comparator.comparingLong(line -> count(line.getValue())))
                    .getKey();

            boolean derived = !column.equals(Column.NOW)
                    && wanted.contains(largest)
                    && count(requireNonNull(byLine.get(largest))) > FEW;

            Map<String, Money> sums = new HashMap<>();
            byLine.forEach((prefix, own) -> {
                if (derived ? !prefix.equals(largest) : wanted.contains(prefix)) {
                    sums.put(
                            prefix,
                            own.stream().map(part -> sum(part, column, zero)).reduce(zero, Money::plus));
                }
            });
            if (derived) {
                sums.put(largest, sums.values().stream().reduce(zero, Money::minus));
            }
            return sums;
        }

        private Money sum(Part part, Column column, Money zero) {
            if (column.equals(Column.NOW)) {
                return new Money(zero.asset(), part.now().net());
            }
            Money sum = zero;
            String after = part.range().after();
            for (long left = part.now().accounts(); left > 0; left -= Footprint.ROWS_PER_PAGE) {
                List<Account> page = page(part, after, (int) Math.min(left, Footprint.ROWS_PER_PAGE));
                sum = figures(page, column).stream().map(BalanceLine::balance).reduce(sum, Money::plus);
                after = page.get(page.size() - 1).id().value();
            }
            return sum;
        }

        private List<Account> page(Part part, String after, int limit) {
            return accounts
                    .search(
                            ledger,
                            new AccountQuery(
                                    null, null, new AssetCode(part.now().asset()), null, Metadata.NONE),
                            Collections.max(List.of(after, part.range().after())),
                            limit)
                    .stream()
                    .filter(account ->
                            account.id().value().compareTo(part.range().before()) < 0)
                    .toList();
        }

        private List<BalanceLine> figures(List<Account> page, Column column) {
            return page.isEmpty()
                    ? List.of()
                    : column.from() == null
                            ? balances.at(ledger, page, column.to(), Basis.EFFECTIVE)
                            : balances.result(ledger, page, column.from(), column.to(), Basis.EFFECTIVE);
        }

        private Page<Line> open(List<Part> own, List<Column> columns, String after) {
            List<Account> found = new ArrayList<>();
            for (int i = 0; i < own.size() && found.size() <= OPENED; i++) {
                found.addAll(page(
                        own.get(i), after, (int) Math.min(own.get(i).now().accounts(), OPENED + 1 - found.size())));
            }
            List<List<BalanceLine>> figures =
                    columns.stream().map(column -> figures(found, column)).toList();
            return PageRequest.first(OPENED)
                    .page(
                            IntStream.range(0, found.size())
                                    .mapToObj(i -> line(
                                            own.get(0).range().prefix(),
                                            found.get(i).id().value(),
                                            1,
                                            figures.stream()
                                                    .map(column -> column.get(i).balance())
                                                    .toList()))
                                    .toList(),
                            Line::prefix);
        }

        private Line line(String prefix, String id, long count, List<Money> stored) {
            Chart.Heading heading = headings.get(prefix);
            return heading == null
                    ? new Line(id, null, null, count, stored)
                    : new Line(
                            id,
                            heading.name(),
                            heading.type(),
                            count,
                            stored.stream().map(heading.type()::withNormalSign).toList());
        }
    }

    private static long count(List<Part> parts) {
        return parts.stream().mapToLong(part -> part.now().accounts()).sum();
    }
}
