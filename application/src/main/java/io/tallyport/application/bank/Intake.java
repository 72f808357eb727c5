package io.tallyport.application.bank;

import io.tallyport.application.imports.FingerprintTable;
import io.tallyport.domain.bank.Act;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.BankStatement;
import io.tallyport.domain.bank.Booking;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Adds a file's lines that the account does not have yet. The nth line of a statement that says something is the nth
 * stored one that says the same, so overlapping statements add a line once, and twins stay two.
 */
final class Intake {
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

    Intake(BankStores stores, Mirror of, BankProgress progress, BankFile file, Act act) {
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
        LocalDate first = parts.stream()
                .map(BankFile.Part::firstDay)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        LocalDate last = parts.stream()
                .map(BankFile.Part::lastDay)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        stores.forEachStatement(of, stored -> {
            if (overlaps(stored, inAnyZone(first, last))) {
                neighbours.add(stored);
            }
        });
        for (int i = 0; i < parts.size(); i++) {
            BankFile.Part part = parts.get(i);
            if (neighbours.stream().noneMatch(stored -> stored.digest().equals(part.digest()))) {
                add(i, part);
            }
        }
        stores.reconciliations().save(of, progress.added(lastStatement, lastLine));
        long added = lastLine - progress.lines();
        return new Upload(
                lastStatement > progress.statements() ? progress.statements() + 1 : null,
                added,
                parts.stream().mapToLong(BankFile.Part::lines).sum() - added,
                knownByAmount);
    }

    private void add(int index, BankFile.Part part) {
        Lines lines = new Lines(part);
        long before = lastLine;
        file.read(index, BankStores.LINES_PER_STEP, lines::add);
        BankStatement statement = new BankStatement(
                ++lastStatement,
                progress.statements() + 1,
                file.format(),
                part.bankAccount(),
                part.digest(),
                new BankStatement.Period(
                        start(part.openedOn()),
                        start(part.firstDay()),
                        start(part.lastDay()),
                        part.opening(),
                        part.closing()),
                new BankStatement.Added(part.lines(), before, lastLine - before, lines.sum),
                act,
                null);
        stores.reconciliations().insertStatement(of, statement);
        neighbours.add(statement);
    }

    private Instant start(LocalDate day) {
        return day.atStartOfDay(file.zone()).toInstant();
    }

    private static Range inAnyZone(LocalDate first, LocalDate last) {
        return new Range(
                first.atStartOfDay().toInstant(ZoneOffset.MAX),
                last.atStartOfDay().toInstant(ZoneOffset.MIN),
                Range.END);
    }

    private static boolean overlaps(BankStatement statement, Range range) {
        return !statement.period().lastDay().isBefore(range.from())
                && !statement.period().firstDay().isAfter(range.through());
    }

    /** One statement's. */
    private final class Lines {
        private final BankFile.Part part;
        private final Set<String> overlappingFormats;
        private final boolean continues;
        private final FingerprintTable equalOnes;
        private final FingerprintTable ofOneAmount;
        private BigDecimal sum = BigDecimal.ZERO;

        Lines(BankFile.Part part) {
            this.part = part;
            Range days = inAnyZone(part.firstDay(), part.lastDay());
            overlappingFormats = neighbours.stream()
                    .filter(stored -> overlaps(stored, days))
                    .map(BankStatement::format)
                    .collect(Collectors.toSet());
            continues = !overlappingFormats.isEmpty() && continuesItsFirstDay();
            equalOnes = new FingerprintTable(part.lines());
            ofOneAmount = new FingerprintTable(meetsOtherFormats() ? part.lines() : 0);
        }

        private boolean meetsOtherFormats() {
            return overlappingFormats.stream().anyMatch(format -> !format.equals(file.format()));
        }

        /** Whether it opens with the balance at which the stored lines of its first day end, as a further page does. */
        private boolean continuesItsFirstDay() {
            BigDecimal opening = part.opening();
            Instant day = start(part.firstDay());
            Sums stored = stores.lines().sums(of, new Range(day, day, Range.END));
            return opening != null
                    && stored.sum().signum() != 0
                    && neighbours.stream()
                            .filter(earlier -> earlier.added().includes(stored.last())
                                    && earlier.period().lastDay().equals(day))
                            .map(earlier -> earlier.period().closing())
                            .anyMatch(closing -> closing != null && closing.compareTo(opening) == 0);
        }

        void add(List<Booking> bookings) {
            List<Long> fingerprints =
                    bookings.stream().map(Booking::fingerprint).toList();
            Map<Long, Long> stored = new HashMap<>(
                    overlappingFormats.isEmpty() ? Map.of() : stores.lines().lastOfEach(of, fingerprints));
            Map<String, Long> elsewhere = meetsOtherFormats() ? inOtherFormats(bookings) : Map.of();
            List<BankLine> added = new ArrayList<>();
            for (int i = 0; i < bookings.size(); i++) {
                Booking booking = bookings.get(i);
                long known = stored.getOrDefault(fingerprints.get(i), 0L);
                boolean further = continues && booking.date().equals(part.firstDay());
                long nth = further
                        ? stored.merge(fingerprints.get(i), 1L, Long::sum)
                        : count(equalOnes, fingerprints.get(i).toString());
                if (nth <= known) {
                    continue;
                }
                if (!further
                        && !elsewhere.isEmpty()
                        && count(ofOneAmount, booking.dateAndAmount())
                                <= elsewhere.getOrDefault(booking.dateAndAmount(), 0L)) {
                    knownByAmount++;
                } else {
                    added.add(
                            new BankLine(++lastLine, booking, start(booking.date()), nth, file.format(), false, null));
                    sum = sum.add(booking.amount());
                }
            }
            if (!added.isEmpty()) {
                stores.lines().insert(of, added);
            }
        }

        private Map<String, Long> inOtherFormats(List<Booking> bookings) {
            Map<String, Long> counts = new HashMap<>();
            bookings.stream()
                    .collect(Collectors.groupingBy(
                            Booking::date,
                            Collectors.mapping(booking -> booking.amount().toPlainString(), Collectors.toSet())))
                    .forEach((day, amounts) ->
                            stores.lines().inOtherFormats(of, file.format(), inAnyZone(day, day), amounts).stream()
                                    .filter(found -> found.date().equals(day))
                                    .forEach(found ->
                                            counts.put(Booking.dateAndAmount(day, found.amount()), found.lines())));
            return counts;
        }

        private int count(FingerprintTable table, String text) {
            int count = table.get(text).orElse(0) + 1;
            table.put(text, count);
            return count;
        }
    }
}
