package io.tallyport.application.bank.reconciler;

import io.tallyport.application.bank.Candidates;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.bank.BankEntry;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.bank.Pairing;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Matches an entry with its full reversal, unless the bank has booked both. */
record MatchByReversal(AutomaticMatching run) {

    void match(Instant guessedSince) {
        new Scan<BankEntry>(last -> run.stores()
                        .entries()
                        .reversals(
                                run.of(),
                                guessedSince,
                                last.map(BankEntry::sequence).orElse(0L),
                                Scan.PAGE))
                .forEachPage(this::match);
    }

    private void match(List<BankEntry> reversals) {
        Map<Long, BankEntry> originals =
                run.stores().entriesBySequence(run.of(), reversals.stream().map(BankEntry::reverses));
        Set<Long> withALine = run
                .stores()
                .entries()
                .candidates(
                        run.of(),
                        Stream.concat(
                                        originals.keySet().stream(),
                                        reversals.stream().map(BankEntry::sequence))
                                .toList(),
                        BankLine.NEAR_HOURS)
                .stream()
                .filter(lines -> lines.earliest() != null)
                .map(Candidates::item)
                .collect(Collectors.toSet());
        for (BankEntry reversal : reversals) {
            BankEntry original = originals.get(reversal.reverses());
            if (original != null && reversal.cancels(original) && !run.opening().includes(original)) {
                decide(
                        original,
                        withALine.contains(original.sequence()),
                        reversal,
                        withALine.contains(reversal.sequence()));
            }
        }
        run.changes().flush();
    }

    private void decide(BankEntry original, boolean booked, BankEntry reversal, boolean returned) {
        Pairing held = original.pairing();
        if (reversal.pairing() != null) {
            if (reversal.pairing().isCancelling() && booked && returned) {
                run.changes().withdraw(reversal.pairing());
            }
        } else if (held == null
                ? !(booked && returned)
                : (held.guess()
                        && !returned
                        && held.completeAt().isAfter(reversal.at())
                        && run.changes().withdraw(held))) {
            run.changes().make(Match.Rule.REFERENCE, List.of(), List.of(original, reversal));
        }
    }
}
