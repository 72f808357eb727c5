package io.tallyport.application.bank.reconciler;

import io.tallyport.application.bank.BankBalances;
import io.tallyport.application.bank.BankStores;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.Range;
import io.tallyport.application.bank.Sums;
import io.tallyport.domain.bank.BankEntry;
import io.tallyport.domain.bank.BankStatement;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The entries that the bank had booked before its first statement. They are inside its opening balance, and no line is theirs.
 *
 * @param before they all take effect before this
 * @param outstanding the sequence of one such entry that the bank had not booked yet, or 0
 * @param countsMatched false if those that have a match were outstanding too
 */
record OpeningEntries(Instant before, long outstanding, boolean countsMatched) {
    static final OpeningEntries NONE = new OpeningEntries(Range.START, 0, false);

    /** How long before the first statement an entry may have been outstanding, and how many such are looked at. */
    private static final Duration RECENT = Duration.ofDays(92);

    private static final int MAX_RECENT = 20_000;

    boolean includes(BankEntry entry) {
        return entry.at().isBefore(before) && entry.sequence() != outstanding;
    }

    /** Finds the entries that sum to the opening balance, and takes back what was matched with them before they did. */
    static OpeningEntries find(BankStores stores, Mirror of, MatchChanges changes) {
        BankBalances balances = new BankBalances(stores, of, Range.END);
        BankStatement.Period first = balances.first();
        if (first == null || balances.base().signum() == 0) {
            return NONE;
        }
        Instant start = Collections.min(List.of(first.openedAt().plus(Duration.ofDays(1)), first.firstDay()));
        Instant last = start.minusNanos(1000);
        Sums earlier = stores.entries().sums(of, new Range(Range.START, last, Range.END));
        if (earlier.unmatchedSum().compareTo(balances.base()) == 0) {
            return new OpeningEntries(start, 0, false);
        }
        // As of the start of time, every entry is unmatched.
        List<BankEntry> recent =
                stores
                        .entries()
                        .unmatched(of, new Range(start.minus(RECENT), last, Range.START), 0, MAX_RECENT)
                        .stream()
                        .sorted(Comparator.comparing(BankEntry::at).reversed())
                        .toList();
        OpeningEntries opening =
                of(start, earlier.sum().subtract(balances.base()), recent.size() < MAX_RECENT ? recent : List.of());
        recent.stream()
                .filter(opening::includes)
                .map(BankEntry::pairing)
                .filter(pairing -> pairing != null && !pairing.isCancelling())
                .forEach(changes::withdraw);
        return opening;
    }

    /** What the ledger has in excess was outstanding: its latest entries, or else one earlier one. */
    private static OpeningEntries of(Instant start, BigDecimal excess, List<BankEntry> newestFirst) {
        BigDecimal left = excess;
        Instant before = start;
        for (int i = 0; i < newestFirst.size() && left.signum() != 0; i++) {
            left = left.subtract(newestFirst.get(i).amount());
            before = newestFirst.get(i).at();
        }
        return left.signum() == 0
                ? new OpeningEntries(before, 0, true)
                : newestFirst.stream()
                        .filter(entry -> entry.amount().compareTo(excess) == 0)
                        .findFirst()
                        .map(entry -> new OpeningEntries(start, entry.sequence(), true))
                        .orElse(NONE);
    }
}
