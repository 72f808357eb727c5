package io.tallyport.application.bank.reconciler;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.bank.BankStores;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.Range;
import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.BankStatement;
import io.tallyport.domain.bank.Correction;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Withdraws the lines that statements have corrected, whether the line or its correction comes first. */
final class Corrections {
    /** Banks use an id again after a time, so a correction reaches no further back than this. */
    private static final Duration REACH = Duration.ofDays(366);

    /** The corrections of one reference. Each withdraws a line, and only the latest one's own stays. */
    private static final class Series {
        final Set<Correction> all = new HashSet<>();
        Correction latest;
        long statement;
        Instant lastDay = Range.START;
        boolean isNew;
        int withdrawn;

        Series(Correction first) {
            latest = first;
        }

        boolean reaches(BankLine line) {
            return !line.at().isAfter(lastDay) && line.at().isAfter(lastDay.minus(REACH));
        }
    }

    private final BankStores stores;
    private final Mirror of;
    private final Range days;
    private final long lastStored;
    private final Map<String, Series> byReference = new TreeMap<>();

    /** For a file of these days, whose statements follow the number {@code lastStored}. */
    Corrections(BankStores stores, Mirror of, Range days, long lastStored) {
        this.stores = stores;
        this.of = of;
        this.days = days;
        this.lastStored = lastStored;
    }

    void learn(BankStatement statement) {
        Instant lastDay = statement.period().lastDay();
        if (lastDay.isBefore(days.from().minus(REACH)) || lastDay.minus(REACH).isAfter(days.through())) {
            return;
        }
        for (Correction correction : statement.corrections()) {
            Series series = byReference.computeIfAbsent(correction.reference(), first -> new Series(correction));
            if (series.all.add(correction)) {
                series.isNew |= statement.number() > lastStored;
                if (!lastDay.isBefore(series.lastDay)) {
                    series.latest = correction;
                    series.statement = statement.number();
                    series.lastDay = lastDay;
                }
            }
        }
    }

    /** Returns a warning if the file corrects lines that the account lacks. */
    List<String> apply(MatchChanges changes) {
        if (byReference.isEmpty()) {
            return List.of();
        }
        stores.withdrawnLines(of).forEach(line -> seriesOf(line).ifPresent(series -> series.withdrawn++));
        byReference.values().removeIf(series -> series.withdrawn >= series.all.size());
        Map<Series, List<BankLine>> candidates = new HashMap<>();
        Range range = new Range(days.from().minus(REACH), days.through(), Range.END);
        new Scan<BankLine>(
                        BankStores.LINES_PER_STEP,
                        last -> byReference.isEmpty()
                                ? List.of()
                                : stores.lines()
                                        .byReference(
                                                of,
                                                range,
                                                byReference.keySet(),
                                                last.map(BankStores::position).orElse(EntryLine.Position.START),
                                                BankStores.LINES_PER_STEP))
                .forEach(line -> seriesOf(line)
                        .filter(series -> line.booking().fingerprint() != series.latest.kept())
                        .ifPresent(series -> keepNearest(
                                series, candidates.computeIfAbsent(series, first -> new ArrayList<>()), line)));
        candidates.forEach((series, lines) -> lines.forEach(line -> {
            Optional.ofNullable(line.pairing()).ifPresent(pairing -> changes.undo(pairing.match(), false));
            stores.lines().update(of, List.of(line.withdrawn(series.statement)));
        }));
        List<String> unknown = byReference.values().stream()
                .filter(series -> series.isNew && series.withdrawn == 0 && !candidates.containsKey(series))
                .map(series -> series.latest.reference())
                .limit(10)
                .toList();
        return unknown.isEmpty()
                ? List.of()
                : List.of("The file corrects lines that the account does not have by these ids: "
                        + String.join(", ", unknown) + ". They are left out if they come later.");
    }

    private Optional<Series> seriesOf(BankLine line) {
        return Optional.ofNullable(byReference.get(line.booking().reference())).filter(series -> series.reaches(line));
    }

    private static void keepNearest(Series series, List<BankLine> lines, BankLine next) {
        lines.add(next);
        lines.sort(Comparator.comparingLong(
                line -> Math.abs(ChronoUnit.DAYS.between(line.booking().date(), series.latest.date()))));
        lines.subList(Math.min(lines.size(), series.all.size() - series.withdrawn), lines.size())
                .clear();
    }

    /** Brings back the lines that an upload's statements withdrew. */
    static void takeBack(BankStores stores, Mirror of, long upload) {
        stores.withdrawnLines(of).forEach(line -> {
            if (requireNonNull(line.withdrawnBy()) >= upload) {
                stores.lines().update(of, List.of(line.withdrawn(null)));
            }
        });
    }
}
