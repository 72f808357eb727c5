package io.tallyport.application.account;

import io.tallyport.domain.Internal;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A regular expression that finds a text in any case, by naming every spelling of each letter. The database's own
 * {@code lower} depends on its locale, and in none does it know that ß is ss.
 */
@Internal
public final class AnyCase {
    /** The letters and digits of the scripts that put spaces between words. */
    private static final String APART = "[^0-9A-Za-z\\u00C0-\\u024F\\u0370-\\u052F]";
    /** For each folded text, the other characters that fold to it. */
    private static final Map<String, List<Integer>> SPELLINGS = IntStream.range(0, 0x20000)
            .filter(point ->
                    Character.isLowerCase(point) || Character.isUpperCase(point) || Character.isTitleCase(point))
            .boxed()
            .filter(point -> !fold(point).equals(Character.toString(point)))
            .collect(Collectors.groupingBy(AnyCase::fold));

    private static final List<String> LIGATURES = SPELLINGS.keySet().stream()
            .filter(folded -> folded.codePoints().count() > 1)
            .toList();

    private AnyCase() {}

    private static String fold(int point) {
        return Character.toString(Character.toLowerCase(point))
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
    }

    /** Finds {@code text} at the start of a word, and if it must be {@code whole} at the end of one. */
    public static String word(String text, boolean whole) {
        return (isApart(text.codePointAt(0)) ? "" : "(?:^|" + APART + ")")
                + pattern(text)
                + (whole && !isApart(text.codePointBefore(text.length())) ? "(?:$|" + APART + ")" : "");
    }

    private static boolean isApart(int point) {
        return Character.toString(point).matches(APART);
    }

    static String pattern(String text) {
        int[] letters =
                text.codePoints().flatMap(point -> fold(point).codePoints()).toArray();
        StringBuilder pattern = new StringBuilder();
        for (int at = 0; at < letters.length; at++) {
            Set<Integer> here = new TreeSet<>(SPELLINGS.getOrDefault(Character.toString(letters[at]), List.of()));
            here.add(letters[at]);
            // One character can be several letters. It is matched at the first, and looked back at for the others.
            Set<Integer> behind = new TreeSet<>();
            for (String ligature : LIGATURES) {
                int[] parts = ligature.codePoints().toArray();
                for (int part = 0; part < parts.length; part++) {
                    if (agrees(parts, letters, at - part)) {
                        (part == 0 || at == 0 ? here : behind).addAll(SPELLINGS.getOrDefault(ligature, List.of()));
                    }
                }
            }
            pattern.append(behind.isEmpty() ? oneOf(here) : "(?:" + oneOf(here) + "|(?<=" + oneOf(behind) + "))");
        }
        return pattern.toString();
    }

    /** Whether the parts, laid over the letters from {@code start}, are the same wherever the two overlap. */
    private static boolean agrees(int[] parts, int[] letters, int start) {
        return IntStream.range(Math.max(0, start), Math.min(letters.length, start + parts.length))
                .allMatch(at -> letters[at] == parts[at - start]);
    }

    private static String oneOf(Set<Integer> points) {
        return points.stream()
                .map(point -> "\\U" + HexFormat.of().toHexDigits(point.intValue()))
                .collect(Collectors.joining("", "[", "]"));
    }
}
