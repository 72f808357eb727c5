package io.tallyport.application.bank;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.bank.BankStatement;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.money.Asset;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out a {@link Report}, in the caller's snapshot. */
final class Standing {
    private static final Comparator<BankStatement> BY_START = Comparator.comparing(
                    (BankStatement statement) -> statement.period().firstDay())
            .thenComparingLong(BankStatement::number);

    /** Of two that end on one day, the later to bring a line knows more. */
    private static final Comparator<BankStatement> BY_END = Comparator.comparing(
                    (BankStatement statement) -> statement.period().lastDay())
            .thenComparing(statement -> statement.added().count() > 0)
            .thenComparingLong(BankStatement::number);

    private final BankStores stores;
    private final Mirror of;
    private final Instant at;
    private @Nullable BankStatement first;
    private @Nullable BankStatement firstWithABalance;
    private @Nullable BankStatement lastClosed;

    Standing(BankStores stores, Mirror of, @Nullable Instant at) {
        this.stores = stores;
        this.of = of;
        this.at = at == null ? Range.END : Times.micros(at);
        stores.forEachStatement(of, this::consider);
    }

    private void consider(BankStatement statement) {
        BankStatement.Period period = statement.period();
        first = least(BY_START, first, statement);
        if (period.opening() != null || period.closing() != null) {
            firstWithABalance = least(BY_START, firstWithABalance, statement);
        }
        if (period.closing() != null && !period.lastDay().isAfter(at)) {
            lastClosed = least(BY_END.reversed(), lastClosed, statement);
        }
    }

    private static BankStatement least(
            Comparator<BankStatement> order, @Nullable BankStatement known, BankStatement next) {
        return known == null || order.compare(next, known) < 0 ? next : known;
    }

    /** The bank's balance before the first line that it has told of. */
    private BigDecimal base() {
        if (firstWithABalance == null) {
            return BigDecimal.ZERO;
        }
        BankStatement.Period period = firstWithABalance.period();
        return period.opening() != null
                ? period.opening()
                        .subtract(stores.lines()
                                .sums(of, Range.through(period.firstDay().minusNanos(1000)))
                                .sum())
                : beforeItsLines(period);
    }

    private BigDecimal beforeItsLines(BankStatement.Period period) {
        return requireNonNull(period.closing())
                .subtract(
                        stores.lines().sums(of, Range.through(period.lastDay())).sum());
    }

    /** With no {@code from}, the entries before the first statement are left out if they add up to its opening balance. */
    Range range(@Nullable Instant from) {
        if (from != null && from.isAfter(at)) {
            throw Rejection.invalid("at", "must not be before from");
        }
        if (from != null) {
            return new Range(Times.micros(from), at, at);
        }
        BigDecimal base = base();
        if (first == null || base.signum() == 0) {
            return Range.through(at);
        }
        BankStatement.Period period = first.period();
        return Stream.of(period.openedAt(), period.openedAt().plus(Duration.ofDays(1)), period.firstDay())
                .filter(start -> !start.isAfter(period.firstDay()) && !start.isAfter(at))
                .distinct()
                .map(start -> new Range(start, at, at))
                .filter(range -> stores.entries()
                                .sums(of, new Range(Range.START, range.before().through(), Range.END))
                                .unmatchedSum()
                                .compareTo(base)
                        == 0)
                .findFirst()
                .orElse(Range.through(at));
    }

    Report report(Asset asset, @Nullable Instant from) {
        Range range = range(from);
        Sums lines = stores.lines().sums(of, range);
        Sums entries = stores.entries().sums(of, range);
        Sums none = new Sums(0, BigDecimal.ZERO, 0, BigDecimal.ZERO, 0);
        boolean whole = range.from().equals(Range.START);
        Sums earlierLines = whole ? none : stores.lines().sums(of, range.before());
        Sums earlierEntries = whole ? none : stores.entries().sums(of, range.before());
        BigDecimal base = base();
        BigDecimal missing = lastClosed == null
                ? BigDecimal.ZERO
                : beforeItsLines(lastClosed.period()).subtract(base);
        return new Report(
                whole ? null : range.from(),
                at.equals(Range.END) ? null : at,
                asset.money(base.add(earlierLines.sum()).add(lines.sum()).add(missing)),
                asset.money(earlierEntries.sum().add(entries.sum())),
                asset.money(base.add(earlierLines.unmatchedSum()).subtract(earlierEntries.unmatchedSum())),
                asset.money(missing),
                new Report.Items(
                        lines.count() - lines.unmatched(),
                        asset.money(lines.sum().subtract(lines.unmatchedSum()))),
                new Report.Items(lines.unmatched(), asset.money(lines.unmatchedSum())),
                new Report.Items(entries.unmatched(), asset.money(entries.unmatchedSum())));
    }
}
