package io.tallyport.application.report;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Neighbouring ids that all belong to one line of the chart. Neither end is an id.
 *
 * @param prefix of that line; empty for accounts that have none
 */
record ChartRange(String after, String before, String prefix) {
    /** Every id is in exactly one. */
    static List<ChartRange> of(Collection<String> prefixes) {
        // No id has a tilde, and every id is below it.
        NavigableSet<String> borders = new TreeSet<>(List.of("", "~"));
        prefixes.forEach(prefix -> borders.addAll(List.of(justBefore(prefix), prefix + "~")));
        return borders.headSet("~").stream()
                .map(after -> new ChartRange(
                        after,
                        requireNonNull(borders.higher(after)),
                        prefixes.stream()
                                .filter(prefix ->
                                        justBefore(prefix).compareTo(after) <= 0 && after.compareTo(prefix + "~") < 0)
                                .max(Comparator.comparingInt(String::length))
                                .orElse("")))
                .toList();
    }

    static String justBefore(String prefix) {
        return prefix.substring(0, prefix.length() - 1) + (char) (prefix.charAt(prefix.length() - 1) - 1) + "~";
    }
}
