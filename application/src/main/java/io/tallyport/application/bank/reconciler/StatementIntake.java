package io.tallyport.application.bank.reconciler;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.bank.BankBalances;
import io.tallyport.application.bank.BankFile;
import io.tallyport.application.bank.BankProgress;
import io.tallyport.application.bank.BankStores;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.Range;
import io.tallyport.application.bank.Sums;
import io.tallyport.application.bank.Upload;
import io.tallyport.domain.bank.Act;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.BankStatement;
import io.tallyport.domain.bank.Booking;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Adds a file's statements, with the lines that the account does not have yet. */
final class StatementIntake {
    private final BankStores stores;
    private final Mirror of;
    private final BankProgress progress;
    private final BankFile file;
    private final Act act;

    /** Those that share a day with the file, and its own once they are stored. */
    private final List<BankStatement> neighbours = new ArrayList<>();

    private long lastStatement;
    private long lastLine;
    private long knownByAmount;
    private long knownAsBefore;

    StatementIntake(BankStores stores, Mirror of, BankProgress progress, BankFile file, Act act) {
        this.stores = stores;
        this.of = of;
        this.progress = progress;
        this.file = file;
        this.act = act;
        this.lastStatement = progress.statements();
        this.lastLine = progress.lines();
    }

    Upload add() {
        List<BankFile.Part> parts = file.statements();
        Range days = Range.inAnyZone(
                parts.stream()
                        .map(BankFile.Part::firstDay)
                        .min(Comparator.naturalOrder())
                        .orElseThrow(),
                parts.stream()
                        .map(BankFile.Part::lastDay)
                        .max(Comparator.naturalOrder())
                        .orElseThrow());
        Corrections corrections = new Corrections(stores, of, days, progress.statements());
        stores.forEachStatement(of, stored -> {
            corrections.learn(stored);
            if (days.overlaps(stored)) {
                neighbours.add(stored);
            }
        });
        for (int i = 0; i < parts.size(); i++) {
            BankFile.Part part = parts.get(i);
            if (neighbours.stream().noneMatch(stored -> stored.digest().equals(part.digest()))) {
                new Statement(i, part).add().ifPresent(corrections::learn);
            }
        }
        MatchChanges changes = new MatchChanges(stores, of, progress, act);
        List<String> warnings = new ArrayList<>(corrections.apply(changes));
        if (knownAsBefore > 0) {
            warnings.add("Lines that version 1.1 stored with another day or amount stay as they are: " + knownAsBefore
                    + ". To have them read anew, remove their upload and send the file again.");
        }
        long added = lastLine - progress.lines();
        changes.finish(progress.added(lastStatement, lastLine, added == 0 ? Range.END : days.from()));
        return new Upload(
                lastStatement > progress.statements() ? progress.statements() + 1 : null,
                added,
                parts.stream().mapToLong(BankFile.Part::lines).sum() - added,
                knownByAmount,
                warnings);
    }

    private Instant start(LocalDate day) {
        return day.atStartOfDay(file.zone()).toInstant();
    }

    /** One of the file's. */
    private final class Statement {
        private final int index;
        private final BankFile.Part part;
        private final String format;
        private final List<BankStatement> overlapping;
        private final KnownLines lines = new KnownLines(stores, of);
        private final List<Booking> step = new ArrayList<>();
        private BitSet asBefore = new BitSet();
        private BigDecimal addedSum = BigDecimal.ZERO;
        private BigDecimal lastDaySum = BigDecimal.ZERO;
        private @Nullable Booking previous;

        Statement(int index, BankFile.Part part) {
            this.index = index;
            this.part = part;
            this.format = file.format(index);
            this.overlapping = neighbours.stream()
                    .filter(Range.inAnyZone(part.firstDay(), part.lastDay())::overlaps)
                    .toList();
        }

        /** Empty if it says nothing new, and its balances would not fit the lines as version 1.1 read them. */
        Optional<BankStatement> add() {
            findKnown();
            long before = lastLine;
            read(this::take);
            insert();
            knownAsBefore += asBefore.cardinality();
            if (lastLine == before && !asBefore.isEmpty()) {
                return Optional.empty();
            }
            BankStatement statement = new BankStatement(
                    ++lastStatement,
                    progress.statements() + 1,
                    format,
                    part.bankAccount(),
                    part.digest(),
                    new BankStatement.Period(
                            start(part.openedOn()),
                            start(part.firstDay()),
                            start(part.lastDay()),
                            part.opening(),
                            part.closing(),
                            part.closedOn() == null ? null : start(part.closedOn()),
                            lastDaySum),
                    new BankStatement.Added(part.lines(), before, lastLine - before, addedSum),
                    act,
                    null,
                    part.corrections());
            stores.reconciliations().insertStatement(of, statement);
            neighbours.add(statement);
            return Optional.of(statement);
        }

        private void read(ObjIntConsumer<Booking> action) {
            AtomicInteger place = new AtomicInteger();
            file.read(
                    index,
                    BankStores.LINES_PER_STEP,
                    some -> some.forEach(line -> action.accept(line, place.getAndIncrement())));
        }

        private void findKnown() {
            Set<LocalDate> ownDays = overlapping.isEmpty() ? Set.of() : daysOfFurtherPages();
            KnownLines.Source shared = action -> read((line, place) -> {
                if (!ownDays.contains(line.date())) {
                    action.accept(line, place);
                }
            });
            if (!overlapping.isEmpty()) {
                lines.wordForWord(shared);
            }
            if (progress.former().lines() > 0) {
                asBefore = lines.byDayAndAmount(
                        action -> file.readAsBefore(index, action),
                        line -> line.number() <= progress.former().lines());
            }
            if (overlapping.stream().anyMatch(other -> !other.format().equals(format) || isWhole(other))) {
                knownByAmount += lines.byDayAndAmount(
                                shared,
                                line -> !line.format().equals(format)
                                        || isWhole(line.booking().date()))
                        .cardinality();
            }
        }

        private boolean isWhole(BankStatement other) {
            return isWhole()
                    && other.period().lastDay().isAfter(start(part.firstDay()))
                    && other.period().firstDay().isBefore(start(part.lastDay()));
        }

        /** Whether it has all of that day's lines, so that a stored one which it lacks word for word has been reworded. */
        private boolean isWhole(LocalDate day) {
            return isWhole() && day.isAfter(part.firstDay()) && day.isBefore(part.lastDay());
        }

        private boolean isWhole() {
            return part.closing() != null && part.corrections().isEmpty();
        }

        /** The days on which it is the page after the stored lines, or the one before them, so that an equal line is another payment. */
        private Set<LocalDate> daysOfFurtherPages() {
            Set<LocalDate> days = new HashSet<>();
            lastToAddTo(part.firstDay())
                    .filter(page -> page.lastDay().equals(start(part.firstDay()))
                            && BankBalances.isSame(page.closing(), part.opening()))
                    .ifPresent(page -> days.add(part.firstDay()));
            lastToAddTo(part.lastDay())
                    .filter(page -> page.firstDay().equals(start(part.lastDay()))
                            && BankBalances.isSame(page.opening(), part.closing())
                            && movesOnItsLastDay())
                    .ifPresent(page -> days.add(part.lastDay()));
            return days;
        }

        /** Empty too if the day's lines sum to zero, since its first and last balances are then the same. */
        private Optional<BankStatement.Period> lastToAddTo(LocalDate day) {
            Sums stored = stores.lines().sums(of, new Range(start(day), start(day), Range.END));
            return overlapping.stream()
                    .filter(other -> stored.sum().signum() != 0 && other.added().includes(stored.last()))
                    .map(BankStatement::period)
                    .findFirst();
        }

        private boolean movesOnItsLastDay() {
            AtomicReference<BigDecimal> sum = new AtomicReference<>(BigDecimal.ZERO);
            read((line, place) -> sum.accumulateAndGet(onTheLastDay(line), BigDecimal::add));
            return requireNonNull(sum.get()).signum() != 0;
        }

        private BigDecimal onTheLastDay(Booking line) {
            return line.date().equals(part.lastDay()) ? line.amount() : BigDecimal.ZERO;
        }

        private void take(Booking line, int place) {
            lastDaySum = lastDaySum.add(onTheLastDay(line));
            // Version 1.1 had a processor's gross amount and fee as one line.
            boolean insideTheNet = previous != null && asBefore.get(place - 1) && line.isFeeOf(previous);
            previous = line;
            if (!lines.known.get(place) && !insideTheNet) {
                step.add(line);
            }
            if (step.size() == BankStores.LINES_PER_STEP) {
                insert();
            }
        }

        private void insert() {
            if (step.isEmpty()) {
                return;
            }
            List<Long> fingerprints = step.stream().map(Booking::fingerprint).toList();
            Map<Long, Long> nths = new HashMap<>(stores.lines().lastOfEach(of, fingerprints));
            List<BankLine> added = new ArrayList<>();
            for (Booking line : step) {
                added.add(new BankLine(
                        ++lastLine,
                        line,
                        start(line.date()),
                        nths.merge(fingerprints.get(added.size()), 1L, Long::sum),
                        format,
                        false,
                        null));
                addedSum = addedSum.add(line.amount());
            }
            stores.lines().insert(of, added);
            step.clear();
        }
    }
}
