package io.tallyport.application.bank.reconciler;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.bank.Candidates;
import io.tallyport.application.bank.Range;
import io.tallyport.domain.bank.BankEntry;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.bank.Named;
import io.tallyport.domain.bank.Pairing;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Matches a line and an entry of one amount that are each the other's sole near candidate, unless a reference speaks against it. */
final class MatchByDate {
    /** Past this, memory allows no guess to be checked, so none is made. */
    private static final int MAX_SPOKEN_FOR = 500_000;

    private final AutomaticMatching run;
    private final LongStream.Builder lines = LongStream.builder();
    private final LongStream.Builder entries = LongStream.builder();
    private long[] sortedLines = {};
    private long[] sortedEntries = {};
    private long count;

    MatchByDate(AutomaticMatching run) {
        this.run = run;
    }

    /**
     * Is shown each line that no reference could match.
     *
     * @param paysAgain whether it names an entry that has its line already
     */
    void note(Named named, boolean paysAgain) {
        List<BankEntry> spokenFor = named.spokenFor();
        Pairing held = named.line().pairing();
        if ((paysAgain || !spokenFor.isEmpty())
                && (held == null || (held.isByDate() && run.changes().withdraw(held)))
                && count <= MAX_SPOKEN_FOR) {
            lines.add(named.line().number());
            // A name that very many share, such as that of a shop, says nothing of any one of them.
            List<BankEntry> few = spokenFor.size() > 100 ? List.of() : spokenFor;
            few.forEach(entry -> entries.add(entry.sequence()));
            count += 1 + few.size();
        }
    }

    void match() {
        if (count > MAX_SPOKEN_FOR) {
            return;
        }
        sortedLines = lines.build().sorted().toArray();
        sortedEntries = entries.build().sorted().toArray();
        run.stores().openLines(run.of(), Range.END).forEachPage(this::match);
    }

    private void match(List<BankLine> page) {
        Map<Long, BankLine> free = page.stream()
                .filter(line -> Arrays.binarySearch(sortedLines, line.number()) < 0)
                .collect(Collectors.toMap(BankLine::number, line -> line));
        List<Long> wanted = Candidates.sole(
                        run.stores().lines().candidates(run.of(), List.copyOf(free.keySet()), BankLine.NEAR_HOURS))
                .values()
                .stream()
                .filter(entry -> Arrays.binarySearch(sortedEntries, entry) < 0)
                .distinct()
                .toList();
        if (wanted.isEmpty()) {
            return;
        }
        Map<Long, BankLine> lineOfEntry = new HashMap<>();
        Candidates.sole(run.stores().entries().candidates(run.of(), wanted, BankLine.NEAR_HOURS))
                .forEach((entry, line) -> lineOfEntry.put(entry, requireNonNull(free.get(line))));
        lineOfEntry.keySet().removeAll(run.misnamed(lineOfEntry));
        for (BankEntry entry : run.stores().entries().find(run.of(), List.copyOf(lineOfEntry.keySet()))) {
            if (!run.opening().includes(entry)) {
                run.changes()
                        .make(
                                Match.Rule.DATE,
                                List.of(requireNonNull(lineOfEntry.get(entry.sequence()))),
                                List.of(entry));
            }
        }
        run.changes().flush();
    }
}
