package io.tallyport.application.account;

import io.tallyport.application.memory.Footprint;
import io.tallyport.application.write.Shelf;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.ChartLine;
import io.tallyport.domain.ledger.Change;
import io.tallyport.domain.ledger.LedgerId;
import java.util.List;

/** The chart's lines for the writer. */
@Internal
public record ChartLineShelf(ChartStore chart) implements Shelf<ChartLine.Prefix, ChartLine> {
    @Override
    public Class<ChartLine> type() {
        return ChartLine.class;
    }

    @Override
    public List<ChartLine> load(LedgerId ledger, List<ChartLine.Prefix> keys) {
        return chart.find(ledger, keys.stream().map(ChartLine.Prefix::value).toList());
    }

    @Override
    public void store(LedgerId ledger, List<Change<ChartLine>> changes) {
        chart.delete(
                ledger,
                changes.stream().map(change -> change.after().key().value()).toList());
        Shelf.storeIf(changes, change -> !change.after().removed(), lines -> chart.insert(ledger, lines));
    }

    @Override
    public long[] bounds(LedgerId ledger, List<ChartLine.Prefix> keys) {
        return keys.stream().mapToLong(key -> Footprint.LARGEST_BODY).toArray();
    }

    @Override
    public long footprint(ChartLine line) {
        return Footprint.ofBody(line.data());
    }
}
