package io.tallyport.application.bank;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.Internal;
import io.tallyport.domain.bank.BankStatement;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the statements say of the bank's balance. At any time it is {@link #base}, the lines until then, and what is
 * {@link #missing}: each stated balance is reduced to the figure that the stored lines would have to start from.
 */
@Internal
public final class BankBalances {
    /** Files may be read in different zones, and a line then lies within this of its day's start. */
    private static final Duration HALF_A_DAY = Duration.ofHours(12);

    private static final int MAX_LATE = 24;

    /** From a line's day to the statement that corrected it, other statements' balances may count the line. */
    private record Corrected(String reference, Instant from, Instant through) {
        boolean spoils(BankStatement statement) {
            Instant day = statement.period().lastDay();
            return !day.isBefore(from)
                    && !day.isAfter(through)
                    && statement.corrections().stream()
                            .noneMatch(own -> own.reference().equals(reference));
        }
    }

    private final BankStores stores;
    private final Mirror of;
    private final Instant at;
    private final List<Corrected> corrected = new ArrayList<>();

    /** Those with a balance that start on the earliest day, and those begun by {@code at} that close on the latest. */
    private final List<BankStatement> openers = new ArrayList<>();

    private final List<BankStatement> closers = new ArrayList<>();

    /** By its day, the first few of the balances that are later than their statements' lines; and the last by {@code at}. */
    private final NavigableMap<Instant, BankStatement.Period> late = new TreeMap<>();

    private BankStatement.@Nullable Period lastLate;

    private BankStatement.@Nullable Period first;
    private @Nullable BigDecimal base;

    public BankBalances(BankStores stores, Mirror of, Instant at) {
        this.stores = stores;
        this.of = of;
        this.at = at;
        stores.withdrawnLines(of)
                .forEach(line ->
                        stores.reconciliations().statements(of, requireNonNull(line.withdrawnBy()) - 1, 1).stream()
                                .filter(by -> by.period().closing() != null)
                                .forEach(by -> corrected.add(new Corrected(
                                        line.booking().reference(),
                                        line.at(),
                                        by.period().lastDay()))));
        stores.forEachStatement(of, this::consider);
    }

    private void consider(BankStatement statement) {
        BankStatement.Period period = statement.period();
        first = first == null || period.firstDay().isBefore(first.firstDay()) ? period : first;
        boolean closes = period.closing() != null && corrected.stream().noneMatch(line -> line.spoils(statement));
        if (closes && period.closedAt() != null) {
            late.put(period.closedAt(), period);
            if (late.size() > MAX_LATE) {
                late.pollLastEntry();
            }
            if (!period.closedAt().isAfter(at)
                    && (lastLate == null || period.closedAt().isAfter(requireNonNull(lastLate.closedAt())))) {
                lastLate = period;
            }
            return;
        }
        if (closes || period.opening() != null) {
            keepFirst(openers, statement, Comparator.comparing(BankStatement.Period::firstDay));
        }
        if (closes && !(isUnbalanced(statement) ? period.lastDay() : period.openedAt()).isAfter(at)) {
            keepFirst(
                    closers,
                    statement,
                    Comparator.comparing(BankStatement.Period::lastDay).reversed());
        }
    }

    private static void keepFirst(
            List<BankStatement> equals, BankStatement next, Comparator<BankStatement.Period> order) {
        int place = equals.isEmpty()
                ? 0
                : order.compare(next.period(), equals.get(0).period());
        if (place < 0) {
            equals.clear();
        }
        if (place <= 0) {
            equals.add(next);
        }
    }

    /** The closing balance of such a one says nothing of its earlier days. */
    private static boolean isUnbalanced(BankStatement statement) {
        BigDecimal opening = statement.period().opening();
        return opening != null
                && statement.added().count() == statement.added().lines()
                && opening.add(statement.added().sum())
                                .compareTo(statement.period().closing())
                        != 0;
    }

    /** The earliest statement's days; null if there is none. */
    public BankStatement.@Nullable Period first() {
        return first;
    }

    /** The bank's balance before the first line that it has told of. */
    public BigDecimal base() {
        if (base == null) {
            base = late.values().stream()
                    .filter(period -> openers.isEmpty()
                            || period.firstDay()
                                    .isBefore(openers.get(0).period().firstDay()))
                    .filter(this::isBridged)
                    .flatMap(period -> fromLate(period).stream())
                    .findFirst()
                    .orElseGet(this::fromOpeners);
        }
        return base;
    }

    private BigDecimal fromOpeners() {
        if (openers.isEmpty()) {
            return BigDecimal.ZERO;
        }
        Set<BigDecimal> closings = pageEnds(openers, BankStatement.Period::closing);
        BankStatement.Period period = openers.stream()
                .map(BankStatement::period)
                .min(Comparator.comparing(page -> page.opening() != null && closings.contains(page.opening())))
                .orElseThrow();
        return period.opening() == null
                ? fromItsLastDay(period)
                : period.opening().subtract(linesThrough(period.firstDay().minus(HALF_A_DAY)));
    }

    /** Whether another statement tells of the days between its lines and its balance. */
    private boolean isBridged(BankStatement.Period period) {
        AtomicBoolean bridged = new AtomicBoolean();
        Instant next = period.lastDay().plus(HALF_A_DAY.multipliedBy(3));
        stores.forEachStatement(
                of,
                other -> bridged.compareAndSet(
                        false,
                        other.period().openedAt().isBefore(next)
                                && !other.period().lastDay().isBefore(period.closedAt())));
        return bridged.get();
    }

    /** What the bank's balance at {@code at} has that no line tells of. */
    BigDecimal missing() {
        return Optional.ofNullable(lastLate)
                .filter(period ->
                        closers.isEmpty() || closers.get(0).period().lastDay().isBefore(period.closedAt()))
                .flatMap(this::fromLate)
                .orElseGet(this::fromClosers)
                .subtract(base());
    }

    private BigDecimal fromClosers() {
        if (closers.isEmpty()) {
            return base();
        }
        // The last page of the day, or else the last download to bring a line.
        Set<BigDecimal> openings = pageEnds(closers, BankStatement.Period::opening);
        BankStatement.Period period = Collections.max(
                        closers,
                        Comparator.comparing((BankStatement page) ->
                                        !openings.contains(page.period().closing()))
                                .thenComparing(page -> page.added().count() > 0)
                                .thenComparingLong(BankStatement::number))
                .period();
        boolean startsTheDay = period.opening() == null
                || period.firstDay().isBefore(period.lastDay())
                || closers.stream().allMatch(other -> isSame(other.period().opening(), period.opening()));
        return startsTheDay
                ? fromItsLastDay(period)
                : requireNonNull(period.closing())
                        .subtract(linesThrough(period.lastDay().plus(HALF_A_DAY)));
    }

    private static Set<BigDecimal> pageEnds(
            List<BankStatement> pages, Function<BankStatement.Period, @Nullable BigDecimal> end) {
        return pages.stream()
                .map(BankStatement::period)
                .filter(page -> !isSame(page.opening(), page.closing()))
                .map(end)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    /** A download made at noon lacks the rest of its last day, so what counts is its balance at the start of that day. */
    private BigDecimal fromItsLastDay(BankStatement.Period period) {
        return requireNonNull(period.closing())
                .subtract(period.lastDaySum())
                .subtract(linesThrough(period.lastDay().minus(HALF_A_DAY)));
    }

    /** Empty if its day has lines, since nobody knows which of them it counts. */
    private Optional<BigDecimal> fromLate(BankStatement.Period period) {
        Instant day = requireNonNull(period.closedAt());
        return stores.lines()
                                .sums(of, new Range(day.minus(HALF_A_DAY), day.plus(HALF_A_DAY), Range.END))
                                .count()
                        > 0
                ? Optional.empty()
                : Optional.of(requireNonNull(period.closing()).subtract(linesThrough(day)));
    }

    private BigDecimal linesThrough(Instant last) {
        return stores.lines().sums(of, Range.through(last)).sum();
    }

    public static boolean isSame(@Nullable BigDecimal one, @Nullable BigDecimal other) {
        return one != null && other != null && one.compareTo(other) == 0;
    }
}
