package io.tallyport.application.bank.reconciler;

import io.tallyport.domain.bank.BankEntry;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.Mentions;
import io.tallyport.domain.bank.Named;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** The entries that a few lines name, and what is left of them as those lines take theirs. */
final class NamedEntries {
    /**
     * What is left for one line.
     *
     * @param paid the entries to match it with; none if that is not certain
     * @param paysAgain whether it names, by a code or an id, an entry of its own direction that it cannot have
     */
    record Claim(Named named, List<BankEntry> paid, boolean paysAgain) {}

    private final Map<Long, Set<BankEntry>> byName;
    private final Map<Long, BankEntry> bySequence;
    private final BiPredicate<Long, Integer> matchedNames;
    private final OpeningEntries opening;
    private final Set<Long> taken = new HashSet<>();

    NamedEntries(
            Map<Long, Set<BankEntry>> byName,
            Map<Long, BankEntry> bySequence,
            BiPredicate<Long, Integer> matchedNames,
            OpeningEntries opening) {
        this.byName = byName;
        this.bySequence = bySequence;
        this.matchedNames = matchedNames;
        this.opening = opening;
    }

    static Map<Long, Set<BankEntry>> byName(Collection<BankEntry> entries) {
        Map<Long, Set<BankEntry>> byName = new HashMap<>();
        entries.stream()
                .filter(entry -> entry.amount().signum() != 0)
                .forEach(entry -> Stream.of(entry.keyName(), entry.referenceName())
                        .filter(Objects::nonNull)
                        .forEach(name -> byName.computeIfAbsent(name, first -> new LinkedHashSet<>())
                                .add(entry)));
        return byName;
    }

    /** {@code last} is as for {@link Named#paid}. */
    Claim claim(BankLine line, Mentions mentions, boolean last) {
        Set<Long> recurring = new HashSet<>(0);
        Named named = Named.by(
                line,
                mentions,
                name -> {
                    Set<BankEntry> all = byName.getOrDefault(name, Set.of());
                    List<BankEntry> left = left(line, all.stream());
                    if (left.stream().filter(line::goesTheWayOf).count()
                                    < all.stream().filter(line::goesTheWayOf).count()
                            || matchedNames.test(name, line.amount().signum())) {
                        recurring.add(name);
                    }
                    return left;
                },
                sequence -> left(line, Stream.ofNullable(bySequence.get(sequence))));
        List<BankEntry> paid = named.paid(last);
        boolean anotherMonths = paid.size() == 1
                && line.hoursFrom(paid.get(0)) > Named.RECURRING_HOURS
                && !isSingledOut(paid.get(0), mentions, recurring);
        return new Claim(
                named,
                anotherMonths ? List.of() : paid,
                recurring.stream().anyMatch(name -> mentions.weight(name) == Mentions.Weight.CODE)
                        || mentions.transfers().stream()
                                .map(bySequence::get)
                                .anyMatch(entry -> entry != null && line.goesTheWayOf(entry)));
    }

    private static boolean isSingledOut(BankEntry entry, Mentions mentions, Set<Long> recurring) {
        return mentions.transfers().contains(entry.sequence())
                || Stream.of(entry.keyName(), entry.referenceName())
                        .anyMatch(name ->
                                name != null && mentions.names().containsKey(name) && !recurring.contains(name));
    }

    private List<BankEntry> left(BankLine line, Stream<BankEntry> entries) {
        return entries.filter(entry -> !taken.contains(entry.sequence())
                        && entry.amount().signum() != 0
                        && !opening.includes(entry)
                        && line.mayTake(entry))
                .toList();
    }

    void take(List<BankEntry> entries) {
        entries.forEach(entry -> taken.add(entry.sequence()));
    }
}
