package io.tallyport.application.bank.reconciler;

import io.tallyport.domain.bank.Booking;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds, among a file's lines of one day and amount, those that are worded most like the ones that the account has. */
final class SimilarWording {
    private static final int MAX_LINES = 2500;
    private static final int MAX_WORDS = 20;

    /** A word that more lines than this share tells none of them apart. */
    private static final int MAX_SHARED = 50;

    private static final Pattern WORD = Pattern.compile("\\p{L}{2,}|\\p{N}+");

    private record Pair(int stored, int place, int score) {}

    /** Each line as the hashes of its words. */
    private final List<int[]> stored = new ArrayList<>();

    private final Map<Integer, int[]> offered = new HashMap<>();

    /** Counts the lines of several, whose memory is bounded together. */
    static final class Room {
        private int stored;
        private int offered;

        boolean isLeft() {
            return stored < MAX_LINES;
        }
    }

    private final Room room;

    SimilarWording(Room room) {
        this.room = room;
    }

    void addStored(Booking line) {
        room.stored++;
        stored.add(words(line));
    }

    void offer(int place, Booking line) {
        if (room.offered++ < 2 * MAX_LINES) {
            offered.put(place, words(line));
        }
    }

    private static int[] words(Booking line) {
        return WORD.matcher(String.join(" ", line.reference(), line.text(), line.otherIds()))
                .results()
                .mapToInt(word -> word.group().toLowerCase(Locale.ROOT).hashCode())
                .distinct()
                .limit(MAX_WORDS)
                .toArray();
    }

    /** The places of the offered lines that are stored ones. A stored line that shares no word takes none. */
    Set<Integer> known() {
        Map<Integer, List<Integer>> placesOfWord = new HashMap<>();
        offered.forEach((place, words) -> IntStream.of(words)
                .forEach(word -> placesOfWord
                        .computeIfAbsent(word, first -> new ArrayList<>(1))
                        .add(place)));
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < stored.size(); i++) {
            int line = i;
            Map<Integer, Integer> scores = new HashMap<>();
            IntStream.of(stored.get(i))
                    .mapToObj(word -> placesOfWord.getOrDefault(word, List.of()))
                    .filter(places -> places.size() <= MAX_SHARED)
                    .forEach(
                            places -> places.forEach(place -> scores.merge(place, 1000 / places.size(), Integer::sum)));
            scores.entrySet().stream()
                    .sorted(Map.Entry.<Integer, Integer>comparingByValue().reversed())
                    .limit(10)
                    .forEach(score -> pairs.add(new Pair(line, score.getKey(), score.getValue())));
        }
        pairs.sort(Comparator.comparingInt(Pair::score).reversed().thenComparingInt(Pair::place));
        BitSet used = new BitSet();
        Set<Integer> known = new HashSet<>();
        for (Pair pair : pairs) {
            if (!used.get(pair.stored()) && known.add(pair.place())) {
                used.set(pair.stored());
            }
        }
        return known;
    }
}
