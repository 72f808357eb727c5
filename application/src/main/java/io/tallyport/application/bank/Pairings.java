package io.tallyport.application.bank;

import io.tallyport.domain.bank.Act;
import io.tallyport.domain.bank.BankEntry;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.bank.Pairing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Makes and undoes matches while the account is locked. What it makes is stored together, by {@link #flush}. */
final class Pairings {
    private final BankStores stores;
    private final Mirror of;
    private final Act act;
    private final List<Match> matches = new ArrayList<>();
    private final List<BankLine> lines = new ArrayList<>();
    private final List<BankEntry> entries = new ArrayList<>();
    private long lastMatch;

    Pairings(BankStores stores, Mirror of, BankProgress progress, Act act) {
        this.stores = stores;
        this.of = of;
        this.act = act;
        this.lastMatch = progress.matches();
    }

    Match make(Match.Rule rule, List<BankLine> ownLines, List<BankEntry> ownEntries) {
        Match match = Match.of(lastMatch + 1, rule, ownLines, ownEntries, act);
        Pairing pairing = match.pairing(ownLines, ownEntries);
        lastMatch++;
        matches.add(match);
        ownLines.forEach(line -> lines.add(line.with(pairing)));
        ownEntries.forEach(entry -> entries.add(entry.with(pairing)));
        return match;
    }

    /** Does nothing if it is undone already. */
    void undo(long number, boolean byHand) {
        flush();
        stores.match(of, number).filter(match -> match.undone() == null).ifPresent(match -> {
            stores.reconciliations().undoMatch(of, number, act);
            stores.lines()
                    .find(of, match.lines())
                    .forEach(line -> lines.add(byHand ? line.leftToPeople() : line.with(null)));
            stores.entries().find(of, match.transfers()).forEach(entry -> entries.add(entry.with(null)));
            flush();
        });
    }

    void flush() {
        store(matches, all -> stores.reconciliations().insertMatches(of, all));
        store(lines, all -> stores.lines().update(of, all));
        store(entries, all -> stores.entries().update(of, all));
    }

    private static <T> void store(List<T> pending, Consumer<List<T>> storage) {
        if (!pending.isEmpty()) {
            storage.accept(List.copyOf(pending));
            pending.clear();
        }
    }

    /** Stores what is left, and {@code progress} with the matches that were made. */
    void finish(BankProgress progress) {
        flush();
        stores.reconciliations().save(of, progress.matched(lastMatch));
    }
}
