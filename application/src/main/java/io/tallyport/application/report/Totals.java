package io.tallyport.application.report;

import io.tallyport.application.memory.Budget;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.memory.Shares;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Money;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Sums by asset. A ledger may have any number of assets, one for each item, so the sums are paid for as they grow. */
final class Totals implements AutoCloseable {
    private static final long BYTES_PER_ASSET = 120;
    private static final long BYTES_PER_SUM = 80;
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** What the report's own lease covers. */
    private static final long FREE = 1 << 20;

    private final Map<String, Money[]> sums = new TreeMap<>();
    private final Shares.Lease memory;
    private final int columns;
    private final long mostBytes;
    private long bytes;

    /** With so many sums for each asset. */
    Totals(Shares budget, LedgerId ledger, int columns) {
        this.mostBytes = budget.share() - Budget.PAGE;
        this.columns = columns;
        memory = budget.open(ledger.value());
    }

    void add(Money amount) {
        add(0, amount);
    }

    void add(int column, Money amount) {
        Money[] row = sums.computeIfAbsent(amount.asset().value(), asset -> newRow(amount));
        row[column] = row[column].plus(amount);
    }

    private Money[] newRow(Money first) {
        bytes += BYTES_PER_ASSET
                + columns * BYTES_PER_SUM
                + Footprint.of(first.asset().value());
        if (bytes > mostBytes) {
            throw Rejection.tooLarge(
                    "ledger",
                    "has more assets and items than this node's heap can total. Raise -Xmx"
                            + (columns == 1 ? ", or ask for a prefix" : ""));
        }
        memory.growTo(bytes - FREE, PATIENCE);
        Money[] row = new Money[columns];
        Arrays.fill(row, first.times(0));
        return row;
    }

    /** In order of asset. */
    void forEach(Consumer<List<Money>> rows) {
        sums.values().forEach(row -> rows.accept(List.of(row)));
    }

    /** The first column, in order of asset. */
    Map<String, String> text() {
        Map<String, String> text = new TreeMap<>();
        sums.forEach((asset, row) -> text.put(asset, row[0].toString()));
        return text;
    }

    @Override
    public void close() {
        memory.close();
    }
}
