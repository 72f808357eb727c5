package io.tallyport.application.search;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.account.AnyCase;
import io.tallyport.application.journal.EntryLine;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.money.AssetCode;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a person is looking for.
 *
 * @param exact could be a key, or the value of a label or of metadata, alone or as {@code NAME=VALUE}
 * @param words of a name or a description, or of a name and then of a description
 * @param amount with the word that it was typed as, which may also be one of a description
 * @param account if given, only its payments are found
 * @param to the first effective time that no longer matches
 */
public record Search(
        String exact,
        List<String> words,
        @Nullable Figure amount,
        @Nullable AccountId account,
        @Nullable Instant from,
        @Nullable Instant to) {
    public static final Search ALL = new Search("", List.of(), null, null, null, null);

    private static final int MAX_WORDS = 10;

    /**
     * An amount, and how it was typed.
     *
     * @param most the other end, if {@code value} starts a range. Both ends are in it.
     * @param asset null for any
     */
    public record Figure(
            String typed,
            BigDecimal value,
            BigDecimal most,
            @Nullable AssetCode asset) {
        public Figure(String typed, BigDecimal value) {
            this(typed, value, value, null);
        }

        public boolean isExact() {
            return value.compareTo(most) == 0;
        }
    }

    public Search {
        Text.check("The search", exact, Text.MAX_NAME);
        words = checked("The search", words);
    }

    public static List<String> words(String text) {
        return Stream.of(text.split("[\\s\\p{Z}]+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    static List<String> checked(String field, List<String> words) {
        words.forEach(word -> Text.check(field, word, 255));
        if (words.size() > MAX_WORDS) {
            throw Rejection.invalid(field, "must have at most " + MAX_WORDS + " words");
        }
        return List.copyOf(words);
    }

    /** With all but the first so many words. */
    SearchStore.Filter filter(int skipped) {
        return new SearchStore.Filter(
                words.stream()
                        .skip(skipped)
                        .map(word -> AnyCase.word(word, false))
                        .toList(),
                amount,
                amount == null || !amount.isExact() || amount.asset() != null
                        ? null
                        : AnyCase.word(amount.typed(), true));
    }

    SearchStore.Span span() {
        return new SearchStore.Span(
                Place.before(requireNonNullElse(from, Instant.parse("1900-01-01T00:00:00Z"))),
                Place.before(requireNonNullElse(to, EntryLine.Position.END.time())));
    }
}
