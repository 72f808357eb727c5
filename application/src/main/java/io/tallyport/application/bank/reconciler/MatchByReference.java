package io.tallyport.application.bank.reconciler;

import io.tallyport.application.bank.BankEntryStore;
import io.tallyport.domain.bank.BankEntry;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.bank.Mentions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One pass of matching by reference, over lines that come a page at a time. */
final class MatchByReference {
    private static final int MAX_NAMES = 20_000;
    private static final int MAX_ENTRIES = 2 * Match.MAX_TRANSFERS;

    private record Said(BankLine line, Mentions mentions) {}

    private record Signed(long name, int sign) {}

    private final AutomaticMatching run;
    private final @Nullable MatchByDate rest;

    /** Names of more entries than a match can hold, which tell nothing. */
    private final Set<Long> common = new HashSet<>();

    /** Some that matched entries have. A name of very many is costly to ask for again. */
    private final Set<Signed> matchedNames = new HashSet<>();

    /** The page's fees that were matched together with their gross amounts. */
    private final Set<Long> fees = new HashSet<>();

    private boolean displaced;

    /** Without {@code rest}, which is shown what stays unmatched, a line takes only what is near it. */
    MatchByReference(AutomaticMatching run, @Nullable MatchByDate rest) {
        this.run = run;
        this.rest = rest;
    }

    /** Whether it took an entry away from another line. */
    boolean hasDisplaced() {
        return displaced;
    }

    void match(List<BankLine> page) {
        fees.clear();
        List<Said> step = new ArrayList<>();
        int names = 0;
        for (BankLine line : page) {
            Mentions mentions = run.mentions(line);
            step.add(new Said(line, mentions));
            names += mentions.names().size() + mentions.transfers().size();
            if (names > MAX_NAMES) {
                matchOrHalve(List.copyOf(step));
                step.clear();
                names = 0;
            }
        }
        matchOrHalve(step);
    }

    private void matchOrHalve(List<Said> step) {
        List<Long> names = step.stream()
                .flatMap(said -> said.mentions().names().keySet().stream())
                .filter(name -> !common.contains(name))
                .distinct()
                .sorted()
                .toList();
        BankEntryStore entries = run.stores().entries();
        List<BankEntry> named = names.isEmpty()
                ? List.of()
                : Stream.concat(
                                entries.byKey(run.of(), names, MAX_ENTRIES + 1).stream(),
                                entries.byReference(run.of(), names, MAX_ENTRIES + 1).stream())
                        .toList();
        Map<Long, Set<BankEntry>> byName = NamedEntries.byName(named);
        if (common.addAll(names.stream()
                .filter(name -> byName.getOrDefault(name, Set.of()).size() > Match.MAX_TRANSFERS)
                .toList())) {
            matchOrHalve(step);
        } else if (named.size() <= MAX_ENTRIES) {
            byName.keySet().removeAll(common);
            learnMatched(step);
            decide(
                    step,
                    new NamedEntries(
                            byName,
                            run.stores()
                                    .entriesBySequence(
                                            run.of(),
                                            step.stream().flatMap(said -> said.mentions().transfers().stream())),
                            (name, sign) -> matchedNames.contains(new Signed(name, sign)),
                            run.opening()));
        } else if (step.size() > 1) {
            matchOrHalve(step.subList(0, step.size() / 2));
            matchOrHalve(step.subList(step.size() / 2, step.size()));
        }
    }

    private void learnMatched(List<Said> step) {
        if (matchedNames.size() > MAX_NAMES) {
            matchedNames.clear();
        }
        for (int sign : new int[] {1, -1}) {
            List<Long> unknown = step.stream()
                    .filter(said -> rest != null && said.line().amount().signum() == sign)
                    .flatMap(said -> said.mentions().names().keySet().stream())
                    .filter(name -> !common.contains(name) && !matchedNames.contains(new Signed(name, sign)))
                    .distinct()
                    .toList();
            if (!unknown.isEmpty()) {
                run.stores()
                        .entries()
                        .matchedNames(run.of(), unknown, sign)
                        .forEach(name -> matchedNames.add(new Signed(name, sign)));
            }
        }
    }

    private void decide(List<Said> step, NamedEntries entries) {
        List<Said> gross = new ArrayList<>();
        for (Said said : rest == null ? step : nearestFirst(step, entries)) {
            if (fees.contains(said.line().number())) {
                continue;
            }
            NamedEntries.Claim claim = entries.claim(said.line(), said.mentions(), rest != null);
            if (!claim.paid().isEmpty()) {
                pay(List.of(said.line()), claim.paid(), entries);
            } else if (rest != null) {
                rest.note(claim.named(), claim.paysAgain());
                if (claim.named().telling() && said.line().pairing() == null) {
                    gross.add(said);
                }
            }
        }
        run.changes().flush();
        payNetOfFees(gross, entries);
    }

    private static List<Said> nearestFirst(List<Said> step, NamedEntries entries) {
        Map<Long, Integer> hours = new HashMap<>();
        step.forEach(said -> hours.put(
                said.line().number(),
                entries.claim(said.line(), said.mentions(), true).paid().stream()
                        .mapToInt(said.line()::hoursFrom)
                        .min()
                        .orElse(Integer.MAX_VALUE)));
        return step.stream()
                .sorted(Comparator.comparing(
                        said -> hours.getOrDefault(said.line().number(), 0)))
                .toList();
    }

    /** A ledger may have as one entry what a processor tells as a gross amount and its fee. */
    private void payNetOfFees(List<Said> gross, NamedEntries entries) {
        Map<Long, BankLine> next = run.stores()
                .linesByNumber(run.of(), gross.stream().map(said -> said.line().number() + 1));
        for (Said said : gross) {
            BankLine fee = next.get(said.line().number() + 1);
            if (fee != null
                    && fee.pairing() == null
                    && !fee.byHand()
                    && fee.booking().isFeeOf(said.line().booking())) {
                List<BankEntry> paid = entries.claim(said.line().netOf(fee), said.mentions(), true)
                        .paid();
                if (!paid.isEmpty()) {
                    pay(List.of(said.line(), fee), paid, entries);
                    fees.add(fee.number());
                }
            }
        }
        run.changes().flush();
    }

    private void pay(List<BankLine> lines, List<BankEntry> paid, NamedEntries entries) {
        Stream.concat(lines.stream().map(BankLine::pairing), paid.stream().map(BankEntry::pairing))
                .filter(Objects::nonNull)
                .forEach(guess -> {
                    run.changes().undo(guess.match(), false);
                    displaced = true;
                });
        run.changes().make(Match.Rule.REFERENCE, lines, paid);
        entries.take(paid);
    }
}
