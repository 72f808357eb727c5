package io.tallyport.domain.transfer;

import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.Stored;
import io.tallyport.domain.money.Money;
import java.util.ArrayList;
import java.util.List;

/** A transfer, and what of each of its legs has not been reversed yet. */
public record Reversible(Transfer transfer, List<Money> remaining) implements Stored {
    /** The transfer's sequence. */
    public record Id(long sequence) implements Key<Reversible> {
        @Override
        public Class<Reversible> type() {
            return Reversible.class;
        }
    }

    public static Reversible of(Transfer transfer) {
        return new Reversible(
                transfer, transfer.legs().stream().map(Leg::amount).toList());
    }

    public Reversible after(Transfer reversal) {
        List<Money> left = new ArrayList<>(remaining);
        List<Leg> legs = reversal.legs();
        for (int i = 0; i < legs.size(); i++) {
            int index = reversal.link().reversedLegs().get(i);
            left.set(index, left.get(index).minus(legs.get(i).amount()));
        }
        return new Reversible(transfer, List.copyOf(left));
    }

    @Override
    public Id key() {
        return new Id(transfer.sequence());
    }
}
