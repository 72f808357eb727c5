package io.tallyport.application.bank.reconciler;

import io.tallyport.application.bank.BankProgress;
import io.tallyport.application.bank.BankStores;
import io.tallyport.application.bank.Mirror;
import io.tallyport.domain.bank.Act;
import io.tallyport.domain.bank.BankEntry;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.bank.Pairing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Makes and undoes matches while the account is locked. What it makes is stored together, by {@link #flush}. */
final class MatchChanges {
    private final BankStores stores;
    private final Mirror of;
    private final Act act;
    private final List<Match> matches = new ArrayList<>();
    private final List<BankLine> lines = new ArrayList<>();
    private final List<BankEntry> entries = new ArrayList<>();
    private final long lastFormer;
    private long lastMatch;

    MatchChanges(BankStores stores, Mirror of, BankProgress progress, Act act) {
        this.stores = stores;
        this.of = of;
        this.act = act;
        this.lastMatch = progress.matches();
        this.lastFormer = progress.former().matches();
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

    /** Undoes what a rule made, now that something speaks against it. What a person or version 1.1 made stays. Returns whether it is undone. */
    boolean withdraw(Pairing pairing) {
        flush();
        boolean ours = pairing.match() > lastFormer
                && (pairing.guess()
                        || stores.match(of, pairing.match())
                                .filter(match -> match.rule() == Match.Rule.REFERENCE)
                                .isPresent());
        if (ours) {
            undo(pairing.match(), false);
        }
        return ours;
    }

    /** Does nothing if it is undone already. */
    void undo(long number, boolean byHand) {
        flush();
        stores.match(of, number).filter(match -> match.undone() == null).ifPresent(match -> {
            stores.reconciliations().undoMatch(of, number, act);
            stores.lines()
                    .find(of, match.lines())
                    .forEach(line -> lines.add(byHand ? line.leftToPeople() : line.with(null)));
            stores.entries()
                    .find(of, match.transfers())
                    .forEach(
                            entry -> entries.add(byHand && match.lines().isEmpty() ? entry.alone() : entry.with(null)));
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
