package io.tallyport.application.report;

import io.tallyport.application.memory.Budget;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.memory.Shares;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Money;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;

/** Sums by asset. A ledger may have any number of assets, one for each item, so the sums are paid for as they grow. */
final class Totals implements AutoCloseable {
    private static final long BYTES_PER_ASSET = 200;
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** What the report's own lease covers. */
    private static final long FREE = 1 << 20;

    private final Map<String, Money> sums = new TreeMap<>();
    private final Shares.Lease memory;
    private long bytes;

    Totals(LedgerId ledger) {
        memory = Budget.REQUESTS.open(ledger.value());
    }

    void add(Money amount) {
        int before = sums.size();
        sums.merge(amount.asset().value(), amount, Money::plus);
        if (sums.size() > before) {
            bytes += BYTES_PER_ASSET + Footprint.of(amount.asset().value());
            if (bytes > Budget.REQUESTS.share() - Budget.PAGE) {
                throw Rejection.tooLarge(
                        "ledger",
                        "has more assets and items than this node's heap can total. Raise -Xmx, or ask for a prefix");
            }
            memory.growTo(bytes - FREE, PATIENCE);
        }
    }

    /** In order of asset. */
    Map<String, String> text() {
        Map<String, String> text = new TreeMap<>();
        sums.forEach((asset, total) -> text.put(asset, total.toString()));
        return text;
    }

    @Override
    public void close() {
        memory.close();
    }
}
