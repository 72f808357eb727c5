package io.tallyport.application.bank.reconciler;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.bank.BankProgress;
import io.tallyport.application.bank.BankStores;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.Booking;
import io.tallyport.domain.bank.Mentions;
import io.tallyport.domain.bank.Names;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One run of the rules that match by themselves, the surest first, while the account is locked. */
record AutomaticMatching(
        BankStores stores, Mirror of, BankProgress progress, MatchChanges changes, OpeningEntries opening) {
    /** How long before a new entry or line a guess is looked at again. */
    private static final Duration SECOND_THOUGHTS = Duration.ofDays(31);

    private static final int MAX_ROUNDS = 10;

    void run(Instant dueSince) {
        Instant since = dueSince.minus(SECOND_THOUGHTS);
        if (!progress.former().checked()) {
            new FormerMatches(this).check();
        }
        new MatchByReversal(this).match(since);
        stores.openLines(of, since).forEachPage(new MatchByReference(this, null)::match);
        // A line that loses its entry to a nearer one may have another.
        for (int round = 0; round < MAX_ROUNDS; round++) {
            MatchByDate byDate = new MatchByDate(this);
            MatchByReference distant = new MatchByReference(this, byDate);
            stores.openLines(of, since).forEachPage(distant::match);
            if (!distant.hasDisplaced()) {
                byDate.match();
                return;
            }
        }
    }

    Mentions mentions(BankLine line) {
        return Mentions.in(line.booking(), of.ledger(), progress.nameLengths());
    }

    /** Of these entries, each with the line that it would be guessed for, those whose line has another number of their series. */
    Set<Long> misnamed(Map<Long, BankLine> lineOfEntry) {
        Set<Long> found = new HashSet<>();
        Scan.inSteps(
                List.copyOf(lineOfEntry.keySet()),
                Footprint.ROWS_PER_PAGE,
                step -> stores.transfers().find(of.ledger(), step).forEach(transfer -> {
                    Booking line =
                            requireNonNull(lineOfEntry.get(transfer.sequence())).booking();
                    String reference = transfer.metadata().values().get("reference");
                    if (Names.hasAnother(line, reference)
                            || Names.hasAnother(line, transfer.origin().keyOrNull())) {
                        found.add(transfer.sequence());
                    }
                }));
        return found;
    }
}
