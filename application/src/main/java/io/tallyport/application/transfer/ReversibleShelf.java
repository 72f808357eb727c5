package io.tallyport.application.transfer;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.journal.Journal;
import io.tallyport.application.journal.Outline;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.write.Shelf;
import io.tallyport.domain.ledger.Change;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.transfer.Reversible;
import io.tallyport.domain.transfer.Transfer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Transfers that are about to be reversed. What remains of one follows from its reversals, so nothing is stored; the
 * writer keeps it between groups, so that one partial reversal after another does not add them all up again.
 */
public record ReversibleShelf(TransferStore transfers, Journal journal) implements Shelf<Reversible.Id, Reversible> {
    @Override
    public Class<Reversible> type() {
        return Reversible.class;
    }

    @Override
    public List<Reversible> load(LedgerId ledger, List<Reversible.Id> keys) {
        List<Long> sequences = sequences(keys);
        List<Event> originals = journal.complete(ledger, transfers.find(ledger, sequences));
        Map<Long, List<TransferStore.Reversed>> reversed =
                transfers.reversed(ledger, sequences).orElseGet(() -> readReversals(ledger, sequences)).stream()
                        .collect(Collectors.groupingBy(TransferStore.Reversed::transfer));
        return originals.stream()
                .map(event -> less((Transfer) event.fact(), reversed.getOrDefault(event.sequence(), List.of())))
                .toList();
    }

    private List<TransferStore.Reversed> readReversals(LedgerId ledger, List<Long> sequences) {
        List<TransferStore.Reversed> parts = new ArrayList<>();
        for (Event event : journal.complete(ledger, transfers.reversalsOf(ledger, sequences))) {
            Transfer reversal = (Transfer) event.fact();
            Iterator<Integer> indexes = reversal.link().reversedLegs().iterator();
            reversal.legs()
                    .forEach(leg -> parts.add(new TransferStore.Reversed(
                            requireNonNull(reversal.link().reverses()),
                            indexes.next(),
                            leg.amount().value())));
        }
        return parts;
    }

    private static Reversible less(Transfer original, List<TransferStore.Reversed> parts) {
        List<Money> remaining = new ArrayList<>(Reversible.of(original).remaining());
        for (TransferStore.Reversed part : parts) {
            Money before = remaining.get(part.leg());
            remaining.set(part.leg(), before.minus(new Money(before.asset(), part.amount())));
        }
        return new Reversible(original, List.copyOf(remaining));
    }

    @Override
    public long[] bounds(LedgerId ledger, List<Reversible.Id> keys) {
        Map<Long, Long> known = transfers.outlines(ledger, sequences(keys)).stream()
                .collect(Collectors.toMap(Outline::sequence, Outline::bound));
        return keys.stream()
                .mapToLong(key -> known.getOrDefault(key.sequence(), 0L))
                .toArray();
    }

    @Override
    public long footprint(Reversible record) {
        return Footprint.of(record.transfer());
    }

    @Override
    public boolean isWorthCaching(Reversible record) {
        return record.remaining().stream().anyMatch(Money::isPositive);
    }

    @Override
    public void store(LedgerId ledger, List<Change<Reversible>> changes) {}

    private static List<Long> sequences(List<Reversible.Id> keys) {
        return keys.stream().map(Reversible.Id::sequence).toList();
    }
}
