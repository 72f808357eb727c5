package io.tallyport.application.bank;

import io.tallyport.domain.bank.BankEntry;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.bank.Mentions;
import io.tallyport.domain.bank.Named;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One pass of matching by reference, over lines that come a page at a time. */
final class ByReference {
    private static final int MAX_NAMES = 20_000;
    private static final int MAX_ENTRIES = 2 * Match.MAX_TRANSFERS;

    private record Said(BankLine line, Mentions mentions) {}

    private final BankStores stores;
    private final Mirror of;
    private final BankProgress progress;
    private final Pairings pairings;
    private final boolean last;
    private final Consumer<Named> unmatched;

    /** Names of more entries than a match can hold, which tell nothing. */
    private final Set<Long> common = new HashSet<>();

    /** {@code last} is as for {@link Named#paid}. */
    ByReference(
            BankStores stores,
            Mirror of,
            BankProgress progress,
            Pairings pairings,
            boolean last,
            Consumer<Named> unmatched) {
        this.stores = stores;
        this.of = of;
        this.progress = progress;
        this.pairings = pairings;
        this.last = last;
        this.unmatched = unmatched;
    }

    void match(List<BankLine> page) {
        List<Said> step = new ArrayList<>();
        int names = 0;
        for (BankLine line : page) {
            Mentions mentions = Mentions.in(line.booking(), of.ledger(), progress.nameLengths());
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
        List<BankEntry> named = names.isEmpty()
                ? List.of()
                : Stream.concat(
                                stores.entries().byKey(of, names, MAX_ENTRIES + 1).stream(),
                                stores.entries().byReference(of, names, MAX_ENTRIES + 1).stream())
                        .toList();
        Map<Long, Set<BankEntry>> byName = new HashMap<>();
        named.forEach(entry -> Stream.of(entry.keyName(), entry.referenceName())
                .filter(Objects::nonNull)
                .forEach(name -> byName.computeIfAbsent(name, first -> new LinkedHashSet<>())
                        .add(entry)));

        if (common.addAll(names.stream()
                .filter(name -> byName.getOrDefault(name, Set.of()).size() > Match.MAX_TRANSFERS)
                .toList())) {
            matchOrHalve(step);
        } else if (named.size() <= MAX_ENTRIES) {
            decide(step, byName);
        } else if (step.size() > 1) {
            matchOrHalve(step.subList(0, step.size() / 2));
            matchOrHalve(step.subList(step.size() / 2, step.size()));
        }
    }

    private void decide(List<Said> step, Map<Long, Set<BankEntry>> byName) {
        List<Long> ids = step.stream()
                .flatMap(said -> said.mentions().transfers().stream())
                .distinct()
                .toList();
        Map<Long, Set<BankEntry>> bySequence = (ids.isEmpty()
                        ? List.<BankEntry>of()
                        : stores.entries().find(of, ids))
                .stream()
                        .filter(entry ->
                                entry.pairing() == null || entry.pairing().guess())
                        .collect(Collectors.toMap(BankEntry::sequence, Set::of));
        Set<Long> taken = new HashSet<>();
        for (Said said : step) {
            Named named = Named.by(
                    said.line(),
                    said.mentions(),
                    name -> left(common.contains(name) ? null : byName.get(name), taken),
                    sequence -> left(bySequence.get(sequence), taken));
            List<BankEntry> paid = named.paid(last);
            if (paid.isEmpty()) {
                unmatched.accept(named);
            } else {
                Stream.concat(Stream.of(said.line().pairing()), paid.stream().map(BankEntry::pairing))
                        .filter(Objects::nonNull)
                        .forEach(guess -> pairings.undo(guess.match(), false));
                pairings.make(Match.Rule.REFERENCE, List.of(said.line()), paid);
                paid.forEach(entry -> taken.add(entry.sequence()));
            }
        }
        pairings.flush();
    }

    private static List<BankEntry> left(@Nullable Set<BankEntry> entries, Set<Long> taken) {
        return entries == null
                ? List.of()
                : entries.stream()
                        .filter(entry -> !taken.contains(entry.sequence())
                                && entry.amount().signum() != 0)
                        .toList();
    }
}
