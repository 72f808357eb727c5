package io.tallyport.application.bank;

import io.tallyport.domain.bank.BankStatement;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.money.Asset;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out a {@link Report}, in the caller's snapshot. */
final class ReportCalculation {
    private static final int MAX_WARNINGS = 100;

    private final BankStores stores;
    private final Mirror of;
    private final Instant at;
    private final BankBalances balances;

    ReportCalculation(BankStores stores, Mirror of, @Nullable Instant at) {
        this.stores = stores;
        this.of = of;
        this.at = at == null ? Range.END : Times.micros(at);
        this.balances = new BankBalances(stores, of, this.at);
    }

    /** With no {@code from}, the entries before the first statement are left out if they add up to its opening balance. */
    Range range(@Nullable Instant from) {
        if (from != null && from.isAfter(at)) {
            throw Rejection.invalid("at", "must not be before from");
        }
        if (from != null) {
            return new Range(Times.micros(from), at, at);
        }
        BigDecimal base = balances.base();
        BankStatement.Period period = balances.first();
        if (period == null || base.signum() == 0) {
            return Range.through(at);
        }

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
        BigDecimal base = balances.base();
        BigDecimal missing = balances.missing();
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
                new Report.Items(entries.unmatched(), asset.money(entries.unmatchedSum())),
                stores.reconciliations().doubts(of, MAX_WARNINGS).stream()
                        .map(doubt -> doubt.warning(of))
                        .toList());
    }
}
