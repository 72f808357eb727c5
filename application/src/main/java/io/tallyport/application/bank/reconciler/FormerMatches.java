package io.tallyport.application.bank.reconciler;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.bank.BankStores;
import io.tallyport.application.bank.MatchDoubt;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.domain.bank.BankEntry;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.bank.Mentions;
import io.tallyport.domain.bank.Named;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds the matches that version 1.1 made against today's rules, once. It undoes none, and records a {@link MatchDoubt} of those that fail. */
final class FormerMatches {
    private final AutomaticMatching run;
    private final BankStores stores;
    private final Mirror of;
    private final List<Match> step = new ArrayList<>();
    private int transfers;

    FormerMatches(AutomaticMatching run) {
        this.run = run;
        this.stores = run.stores();
        this.of = run.of();
    }

    void check() {
        stores.matches(of).forEach(match -> {
            if (match.undone() == null
                    && match.number() <= run.progress().former().matches()
                    && (match.rule() == Match.Rule.REFERENCE || match.rule() == Match.Rule.DATE)) {
                step.add(match);
                transfers += match.transfers().size();
            }
            if (step.size() == BankStores.LINES_PER_STEP / 2 || transfers >= Match.MAX_TRANSFERS) {
                checkStep();
            }
        });
        checkStep();
    }

    private void checkStep() {
        if (step.isEmpty()) {
            return;
        }
        Map<Long, BankLine> lines = stores.linesByNumber(of, step.stream().flatMap(match -> match.lines().stream()));
        Map<Long, BankEntry> entries =
                stores.entriesBySequence(of, step.stream().flatMap(match -> match.transfers().stream()));
        Map<Long, BankEntry> reversals = new HashMap<>();
        stores
                .entriesBySequence(
                        of,
                        stores.transfers().reversals(of.ledger(), entries.keySet(), 0, Match.MAX_TRANSFERS).stream()
                                .map(TransferStore.Follower::sequence))
                .values()
                .stream()
                .filter(reversal -> reversal.pairing() == null)
                .forEach(reversal -> reversals.put(reversal.reverses(), reversal));
        Map<Long, BankLine> guessed = new HashMap<>();
        step.stream()
                .filter(match -> match.rule() == Match.Rule.DATE)
                .forEach(match -> guessed.put(
                        match.transfers().get(0), lines.get(match.lines().get(0))));
        Set<Long> misnamed = run.misnamed(guessed);
        for (Match match : step) {
            BankLine line = requireNonNull(lines.get(match.lines().get(0))).with(null);
            List<BankEntry> own = match.transfers().stream()
                    .map(sequence -> requireNonNull(entries.get(sequence)).with(null))
                    .toList();
            BankEntry reversal = own.size() == 1 ? reversals.get(own.get(0).sequence()) : null;
            MatchDoubt.Reason reason;
            if (own.stream().anyMatch(this::isInsideTheOpening)) {
                reason = MatchDoubt.Reason.OPENING;
            } else if (reversal != null && reversal.cancels(own.get(0)) && !line.isBookedBefore(reversal.at())) {
                reason = MatchDoubt.Reason.REVERSED;
            } else if (match.rule() == Match.Rule.DATE) {
                reason = misnamed.contains(own.get(0).sequence()) || paysAgain(line) ? MatchDoubt.Reason.OTHER : null;
            } else {
                reason = ofReference(line, own);
            }
            if (reason != null) {
                stores.reconciliations().doubt(of, new MatchDoubt(match.number(), reason));
            }
        }
        step.clear();
        transfers = 0;
    }

    private boolean isInsideTheOpening(BankEntry entry) {
        return run.opening().countsMatched() && run.opening().includes(entry);
    }

    private boolean paysAgain(BankLine line) {
        Mentions mentions = run.mentions(line);
        List<Long> codes = mentions.names().keySet().stream()
                .filter(name -> mentions.weight(name) == Mentions.Weight.CODE)
                .toList();
        return stores.entriesBySequence(of, mentions.transfers().stream()).values().stream()
                        .anyMatch(line::goesTheWayOf)
                || (!codes.isEmpty()
                        && !stores.entries()
                                .matchedNames(of, codes, line.amount().signum())
                                .isEmpty());
    }

    private MatchDoubt.@Nullable Reason ofReference(BankLine line, List<BankEntry> own) {
        BankEntry first = own.get(0);
        if (own.size() == 1 && line.isNear(first)) {
            return null;
        }
        if (!pays(line, own)) {
            return MatchDoubt.Reason.SLIGHT;
        }
        if (own.size() > 1) {
            return null;
        }
        Stream<Long> others =
                stores.entries().candidates(of, List.of(first.sequence()), line.hoursFrom(first) - 1).stream()
                        .flatMap(found -> Stream.of(found.earliest(), found.latest()))
                        .filter(Objects::nonNull);
        if (stores.linesByNumber(of, others).values().stream().anyMatch(other -> pays(other, own))) {
            return MatchDoubt.Reason.NEARER;
        }
        return line.hoursFrom(first) > Named.RECURRING_HOURS && hasAnotherEntry(line, first)
                ? MatchDoubt.Reason.RECURS
                : null;
    }

    /** Whether the line has nothing but the entry's reference to go by, and another line has paid under that. */
    private boolean hasAnotherEntry(BankLine line, BankEntry entry) {
        Mentions mentions = run.mentions(line);
        Long name = entry.referenceName();
        return name != null
                && !mentions.names().containsKey(entry.keyName())
                && !mentions.transfers().contains(entry.sequence())
                && stores.entries().matchedByReference(of, name, 2).size() > 1;
    }

    private boolean pays(BankLine line, List<BankEntry> own) {
        Map<Long, BankEntry> bySequence = own.stream().collect(Collectors.toMap(BankEntry::sequence, entry -> entry));
        return new NamedEntries(NamedEntries.byName(own), bySequence, (name, sign) -> false, OpeningEntries.NONE)
                        .claim(line, run.mentions(line), true)
                        .paid()
                        .size()
                == own.size();
    }
}
