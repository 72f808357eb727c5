package io.tallyport.application.bank.reconciler;

import io.tallyport.application.bank.BankStores;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.Range;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.Booking;
import io.tallyport.domain.input.Sha256;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;

/**
 * Finds which of a statement's lines the account has. Each stored line stands for at most one of them, so overlapping
 * statements add a line once, and twins stay two. It goes in rounds, the surest likeness first.
 */
final class KnownLines {
    /** Hands over lines with their places in the statement. */
    interface Source {
        void read(ObjIntConsumer<Booking> lines);
    }

    /** By place in the statement. */
    final BitSet known = new BitSet();

    private final BankStores stores;
    private final Mirror of;

    /** By number, the stored lines that stand for one. */
    private final BitSet claimed = new BitSet();

    KnownLines(BankStores stores, Mirror of) {
        this.stores = stores;
        this.of = of;
    }

    void wordForWord(Source source) {
        new Round(source, Booking::fingerprint, line -> true).run(false);
    }

    /** Returns the places of those that it found. Where the file has more of a day and amount than are stored, the text decides. */
    BitSet byDayAndAmount(Source source, Predicate<BankLine> eligible) {
        BitSet before = (BitSet) known.clone();
        new Round(
                        source,
                        line -> ByteBuffer.wrap(Sha256.of(line.dateAndAmount())).getLong(),
                        eligible)
                .run(true);
        before.xor(known);
        return before;
    }

    private final class Round {
        private final Source source;
        private final ToLongFunction<Booking> key;
        private final Predicate<BankLine> eligible;
        private LocalDate first = LocalDate.MAX;
        private LocalDate last = LocalDate.MIN;

        Round(Source source, ToLongFunction<Booking> key, Predicate<BankLine> eligible) {
            this.source = source;
            this.key = key;
            this.eligible = eligible;
        }

        void run(boolean textDecides) {
            long[] keys = keys();
            if (keys.length == 0) {
                return;
            }
            KeyCounts spare = new KeyCounts(keys);
            KeyCounts found = new KeyCounts(keys);
            LongStream.of(keys).forEach(spare::add);
            BitSet taken = new BitSet();
            forEachStored(line -> {
                long own = key.applyAsLong(line.booking());
                if (!claimed.get(number(line)) && eligible.test(line) && spare.take(own)) {
                    taken.set(number(line));
                    found.add(own);
                }
            });
            claimed.or(taken);
            LongPredicate contested = own -> found.get(own) > 0 && spare.get(own) > 0;
            if (textDecides && LongStream.of(keys).anyMatch(contested)) {
                byText(contested, taken, found);
            }
            if (!taken.isEmpty()) {
                forEachUnknown((line, place) -> known.set(place, found.take(key.applyAsLong(line))));
            }
        }

        private long[] keys() {
            LongStream.Builder keys = LongStream.builder();
            forEachUnknown((line, place) -> {
                keys.add(key.applyAsLong(line));
                first = line.date().isBefore(first) ? line.date() : first;
                last = line.date().isAfter(last) ? line.date() : last;
            });
            long[] sorted = keys.build().toArray();
            Arrays.sort(sorted);
            return sorted;
        }

        private void byText(LongPredicate contested, BitSet taken, KeyCounts found) {
            Map<Long, SimilarWording> groups = new HashMap<>();
            SimilarWording.Room room = new SimilarWording.Room();
            forEachStored(line -> {
                long own = key.applyAsLong(line.booking());
                if (taken.get(number(line)) && contested.test(own) && room.isLeft()) {
                    groups.computeIfAbsent(own, group -> new SimilarWording(room))
                            .addStored(line.booking());
                }
            });
            forEachUnknown((line, place) -> Optional.ofNullable(groups.get(key.applyAsLong(line)))
                    .ifPresent(group -> group.offer(place, line)));
            groups.forEach((own, group) -> group.known().forEach(place -> known.set(place, found.take(own))));
        }

        private void forEachUnknown(ObjIntConsumer<Booking> action) {
            source.read((line, place) -> {
                if (!known.get(place)) {
                    action.accept(line, place);
                }
            });
        }

        private void forEachStored(Consumer<BankLine> action) {
            stores.linesIn(of, Range.inAnyZone(first, last)).forEach(action);
            stores.withdrawnLines(of).forEach(action);
        }
    }

    private static int number(BankLine line) {
        return Math.toIntExact(line.number());
    }
}
