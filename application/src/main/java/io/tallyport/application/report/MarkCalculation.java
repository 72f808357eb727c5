package io.tallyport.application.report;

import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.ledger.LedgerId;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Works out an account's marks. They depend on its history up to a version alone, so verification gets the same ones. */
record MarkCalculation(MarkStore store) {
    /** Every account that has marks has one here. */
    static final Instant FIRST = EntryLine.Position.START.time();

    /** An entry is a step when it takes effect, and another when it is recorded. */
    static final int MOST = 10_002;

    /** How many steps lie between two marks. */
    static long spacing(long version) {
        return Math.max(250, version / 5000 + 1);
    }

    List<MarkStore.Mark> of(LedgerId ledger, String account, long version) {
        Scan<MarkStore.Step> effects =
                new Scan<>(last -> store.stepsByEffect(ledger, account, version, after(last), Scan.PAGE));
        Scan<MarkStore.Step> records =
                new Scan<>(last -> store.stepsByRecord(ledger, account, version, after(last), Scan.PAGE));
        Map<Instant, BigDecimal> sums = new LinkedHashMap<>(Map.of(FIRST, BigDecimal.ZERO));
        BigDecimal sum = BigDecimal.ZERO;
        Instant instant = FIRST;
        long steps = 0;
        // Each entry is recorded after it takes effect, so the last step is one of recording.
        for (MarkStore.Step record = records.peek(); record != null; record = records.peek()) {
            MarkStore.Step effect = effects.peek();
            instant =
                    effect != null && effect.instant().isBefore(record.instant()) ? effect.instant() : record.instant();
            if (effect != null && effect.instant().equals(instant)) {
                sum = sum.add(effects.take().amount());
                steps += effect.entries();
            }
            if (record.instant().equals(instant)) {
                sum = sum.subtract(records.take().amount());
                steps += record.entries();
            }
            if (steps >= spacing(version)) {
                sums.put(instant, sum);
                steps = 0;
            }
        }
        Instant lastRecorded = instant;
        return sums.entrySet().stream()
                .map(mark -> new MarkStore.Mark(account, mark.getKey(), mark.getValue(), version, lastRecorded))
                .toList();
    }

    private static Instant after(Optional<MarkStore.Step> last) {
        return last.map(MarkStore.Step::instant).orElse(FIRST);
    }
}
