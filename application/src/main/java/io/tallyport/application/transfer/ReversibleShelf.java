package io.tallyport.application.transfer;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.journal.Journal;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.application.write.Shelf;
import io.tallyport.domain.ledger.Change;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.transfer.Reversible;
import io.tallyport.domain.transfer.Transfer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Transfers that are about to be reversed. What remains of one follows from its reversals, so nothing is stored. */
public record ReversibleShelf(TransferStore transfers, Journal journal) implements Shelf<Reversible.Id, Reversible> {
    @Override
    public Class<Reversible> type() {
        return Reversible.class;
    }

    @Override
    public List<Reversible> load(LedgerId ledger, List<Reversible.Id> keys) {
        List<Long> sequences = keys.stream().map(Reversible.Id::sequence).toList();
        Map<Long, Reversible> originals = new HashMap<>();
        for (Event event : journal.complete(ledger, transfers.find(ledger, sequences))) {
            originals.put(event.sequence(), Reversible.of((Transfer) event.fact()));
        }
        for (Event event : journal.complete(ledger, transfers.reversalsOf(ledger, sequences))) {
            Transfer reversal = (Transfer) event.fact();
            originals.computeIfPresent(
                    requireNonNull(reversal.link().reverses()), (sequence, original) -> original.after(reversal));
        }
        return List.copyOf(originals.values());
    }

    @Override
    public void store(LedgerId ledger, List<Change<Reversible>> changes) {}
}
