package io.tallyport.domain.bank;

import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.RecordIds;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * What a line may be saying of transfers: each run of its whole words that is as long as some name, and each transfer id.
 *
 * @param names by name, where it stands
 * @param transfers sequences
 */
public record Mentions(Map<Long, Span> names, Set<Long> transfers) {
    private static final int MAX_WORDS = 12;
    private static final Pattern ID =
            Pattern.compile("(?i)(?<![a-z0-9])tr[-_. ]?([0-9]{1,18})[-_. ]([0-9a-f]{8})(?![a-z0-9])");

    /** A place in a line's texts. */
    public record Span(int start, int end) {
        boolean isInside(Span other) {
            return other.start <= start && end <= other.end && !equals(other);
        }

        /** A shorter one could stand in any text by chance. */
        boolean isTelling() {
            return end - start >= 4;
        }
    }

    public static Mentions in(Booking line, LedgerId ledger, BitSet lengths) {
        Mentions found = new Mentions(new HashMap<>(), new HashSet<>(0));
        int offset = 0;
        for (String text : List.of(line.reference(), line.text(), line.otherIds())) {
            found.addNames(text, offset, lengths);
            ID.matcher(text)
                    .results()
                    .filter(id -> RecordIds.TRANSFER
                            .format(ledger, Long.parseLong(id.group(1)))
                            .endsWith(id.group(2).toLowerCase(Locale.ROOT)))
                    .forEach(id -> found.transfers.add(Long.valueOf(id.group(1))));
            offset += text.length();
        }
        return found;
    }

    private void addNames(String text, int offset, BitSet lengths) {
        List<MatchResult> words = Names.WORD.matcher(text).results().toList();
        for (int first = 0; first < words.size(); first++) {
            int start = words.get(first).start();
            StringBuilder name = new StringBuilder();
            int end = isInsideANumber(text, start - 1) ? first : Math.min(words.size(), first + MAX_WORDS);
            for (int last = first; last < end && name.length() < lengths.length(); last++) {
                Names.append(name, words.get(last).group());
                if (lengths.get(name.length()) && !goesOn(text, words.get(last).end())) {
                    names.putIfAbsent(
                            Names.hash(name.toString()),
                            new Span(offset + start, offset + words.get(last).end()));
                }
            }
        }
    }

    /** {@code INV-1} is not in {@code INV-1-B} or {@code INV-1/2}. */
    private static boolean goesOn(String text, int at) {
        return isInsideANumber(text, at)
                || (at + 1 < text.length()
                        && "-_".indexOf(text.charAt(at)) >= 0
                        && Character.isLetterOrDigit(text.charAt(at + 1)));
    }

    private static boolean isInsideANumber(String text, int at) {
        return at > 0
                && at + 1 < text.length()
                && "-_./:,".indexOf(text.charAt(at)) >= 0
                && Character.isDigit(text.charAt(at - 1))
                && Character.isDigit(text.charAt(at + 1));
    }
}
