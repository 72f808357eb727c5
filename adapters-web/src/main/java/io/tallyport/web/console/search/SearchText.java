package io.tallyport.web.console.search;

import io.tallyport.application.search.Search;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Text;
import io.tallyport.web.console.AmountWords;
import io.tallyport.web.console.Form;
import io.tallyport.web.console.Format;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the search box. Its days, its amount and its words all narrow one search, and it can say how it took each. */
final class SearchText {
    /** The most words that one amount or day is written in. */
    private static final int LONGEST = 4;

    private static final Set<String> JOINERS =
            Set.of("to", "-", "–", "on", "in", "from", "until", "since", "before", "after");

    /** Some words, and what they were taken for. */
    public record Understood(String typed, String meaning) {}

    /** Another way to take the text, and the text that says so. */
    public record Choice(String label, String text) {}

    final List<Understood> understood = new ArrayList<>();

    /** If there are any, one must be chosen before anything is looked for. */
    final List<Choice> question = new ArrayList<>();

    final List<Choice> hints = new ArrayList<>();

    private final String text;
    private final List<String> typed;
    private final DayWords calendar;
    private final Function<String, Optional<AmountWords.Reading>> amounts;
    private final List<String> words = new ArrayList<>();
    private Search.@Nullable Figure amount;
    private @Nullable LocalDate first;
    private @Nullable LocalDate last;

    SearchText(String text, LocalDate today, Function<String, Optional<AmountWords.Reading>> amounts) {
        Text.check("The search", text, Text.MAX_NAME);
        this.text = text;
        this.typed = Search.words(text.replaceAll("(?<=-[0-9]{2})\\.\\.(?=[12][0-9]{3}-)", " to "));
        this.calendar = new DayWords(today);
        this.amounts = amounts;
        for (int at = 0; at < typed.size(); ) {
            int taken = readDays(at);
            taken = taken > 0 ? taken : readAmount(at);
            at += taken > 0 ? taken : readWord(at);
        }
    }

    /** Days in the text count instead of those in the form. */
    Search search(Form form, @Nullable AccountId account) {
        Form.Days days = first == null && last == null ? form.days() : new Form.Days(first, last, form.zone());
        return new Search(text, words, amount, account, days.from(), days.to());
    }

    private String phrase(int at, int count) {
        return at + count > typed.size() ? "" : String.join(" ", typed.subList(at, at + count));
    }

    private Choice instead(int at, int count, String label, String replacement) {
        return new Choice(
                label,
                Stream.of(phrase(0, at), replacement, phrase(at + count, typed.size() - at - count))
                        .collect(Collectors.joining(" "))
                        .strip());
    }

    private int readDays(int at) {
        String joiner = typed.get(at).toLowerCase(Locale.ROOT);
        int start = JOINERS.contains(joiner) ? at + 1 : at;
        for (int count = LONGEST; count > 0; count--) {
            List<DayWords.Span> spans = calendar.read(phrase(start, count));
            if (!spans.isEmpty()) {
                askIfUnsure(start, count, spans);
                understood.add(new Understood(phrase(at, start - at + count), take(joiner, spans.get(0))));
                return start - at + count;
            }
        }
        return 0;
    }

    private void askIfUnsure(int at, int count, List<DayWords.Span> spans) {
        if (!question.isEmpty()) {
            return;
        }
        // In "12 dec 23", either number may be the day, and the other the amount.
        List<DayWords.Span> later = count == 2 && phrase(at, 3).matches("[0-9]+ \\p{L}+ [0-9]+")
                ? calendar.read(phrase(at + 1, 2))
                : List.of();
        if (!later.isEmpty()) {
            question.add(instead(
                    at,
                    2,
                    typed.get(at + 2) + " on " + Format.words(spans.get(0).first()),
                    spans.get(0).first().toString()));
            question.add(instead(
                    at + 1,
                    2,
                    typed.get(at) + " on " + Format.words(later.get(0).first()),
                    later.get(0).first().toString()));
        } else if (spans.size() > 1) {
            spans.forEach(span -> question.add(
                    instead(at, count, Format.words(span.first()), span.first().toString())));
        }
    }

    /** Narrows the days, or widens them to a second date, and says to what. */
    private String take(String joiner, DayWords.Span span) {
        switch (joiner) {
            case "since", "from", "after" -> {
                first = joiner.equals("after") ? span.last().plusDays(1) : span.first();
                return Format.words(first) + " or later";
            }
            case "before", "until", "to", "-", "–" -> {
                last = joiner.equals("before") ? span.first().minusDays(1) : span.last();
                return Format.words(last) + " or earlier";
            }
            default -> {
                first = first == null || span.first().isBefore(first) ? span.first() : first;
                last = last == null || span.last().isAfter(last) ? span.last() : last;
                return Format.words(span.first(), span.last());
            }
        }
    }

    private int readAmount(int at) {
        for (int count = LONGEST; count > 0 && amount == null; count--) {
            Optional<AmountWords.Reading> read = amounts.apply(phrase(at, count));
            if (read.isPresent()) {
                amount = read.get().figure();
                understood.add(new Understood(phrase(at, count), read.get().meaning()));
                return count;
            }
        }
        return 0;
    }

    private int readWord(int at) {
        String word = typed.get(at);
        words.add(word);
        understood.add(new Understood(
                word,
                DayWords.looksLikeOne(word)
                        ? "no day of the calendar, so it is looked for as text"
                        : "a word of a name or a description"));
        calendar.monthNamed(word)
                .ifPresent(month -> hints.add(
                        instead(at, 1, Format.words(month.atDay(1), month.atEndOfMonth()), month.toString())));
        return 1;
    }
}
