package io.tallyport.application.bank;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.bank.BankEntry;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.bank.Named;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Matches a line and an entry of one amount that are each the other's sole near candidate, unless a reference speaks against it. */
final class ByDate {
    /** Past this, memory allows no guess to be checked, so none is made. */
    private static final int MAX_SPOKEN_FOR = 500_000;

    private final LongStream.Builder lines = LongStream.builder();
    private final LongStream.Builder entries = LongStream.builder();
    private long[] sortedLines = {};
    private long[] sortedEntries = {};
    private long count;

    /** Is shown each line that no reference could match. */
    void note(Named named) {
        List<BankEntry> spokenFor = named.line().pairing() == null ? named.spokenFor() : List.of();
        if (!spokenFor.isEmpty() && count <= MAX_SPOKEN_FOR) {
            lines.add(named.line().number());
            // A name that very many share, such as that of a shop, says nothing of any one of them.
            List<BankEntry> few = spokenFor.size() > 100 ? List.of() : spokenFor;
            few.forEach(entry -> entries.add(entry.sequence()));
            count += 1 + few.size();
        }
    }

    void match(BankStores stores, Mirror of, Pairings pairings) {
        if (count > MAX_SPOKEN_FOR) {
            return;
        }
        sortedLines = lines.build().sorted().toArray();
        sortedEntries = entries.build().sorted().toArray();
        stores.openLines(of, Range.END).forEachPage(page -> match(stores, of, pairings, page));
    }

    private void match(BankStores stores, Mirror of, Pairings pairings, List<BankLine> page) {
        Map<Long, BankLine> free = page.stream()
                .filter(line -> Arrays.binarySearch(sortedLines, line.number()) < 0)
                .collect(Collectors.toMap(BankLine::number, line -> line));
        Map<Long, Long> entryOfLine =
                Candidates.sole(stores.lines().candidates(of, List.copyOf(free.keySet()), BankLine.NEAR_HOURS));
        List<Long> wanted = entryOfLine.values().stream()
                .filter(entry -> Arrays.binarySearch(sortedEntries, entry) < 0)
                .distinct()
                .toList();
        if (wanted.isEmpty()) {
            return;
        }
        Map<Long, Long> lineOfEntry = Candidates.sole(stores.entries().candidates(of, wanted, BankLine.NEAR_HOURS));
        for (BankEntry entry : stores.entries().find(of, List.copyOf(lineOfEntry.keySet()))) {
            pairings.make(
                    Match.Rule.DATE,
                    List.of(requireNonNull(free.get(lineOfEntry.get(entry.sequence())))),
                    List.of(entry));
        }
        pairings.flush();
    }
}
