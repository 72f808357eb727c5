package io.tallyport.application.account;

import io.tallyport.application.write.Shelf;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.Chart;
import io.tallyport.domain.ledger.Change;
import io.tallyport.domain.ledger.LedgerId;
import java.util.List;

/** The whole chart for the writer, which asks only when an account is absent. It follows from the lines, so nothing is stored. */
@Internal
public record ChartShelf(ChartStore chart) implements Shelf<Chart.Id, Chart> {
    private static final long LARGEST_HEADING = 2500;

    @Override
    public Class<Chart> type() {
        return Chart.class;
    }

    @Override
    public List<Chart> load(LedgerId ledger, List<Chart.Id> keys) {
        return List.of(Chart.of(chart.headings(ledger)));
    }

    @Override
    public void store(LedgerId ledger, List<Change<Chart>> changes) {}

    @Override
    public long[] bounds(LedgerId ledger, List<Chart.Id> keys) {
        return new long[] {Chart.MAX_LINES * LARGEST_HEADING};
    }

    @Override
    public long footprint(Chart whole) {
        return whole.headings().size() * LARGEST_HEADING;
    }
}
