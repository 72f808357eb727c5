package io.tallyport.web.console.search;

import static java.util.Objects.requireNonNullElse;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads days as people say them: {@code yesterday}, {@code dec 23}, {@code 23/12/2026}, {@code last month}. */
record DayWords(LocalDate today) {
    private static final String DAY = "([0-9]{1,2})(?:st|nd|rd|th|\\.)?,?";
    private static final String MONTH = "([a-z]{3,9})\\.?,?";
    private static final String YEAR = "((?:19|20)[0-9]{2})";
    private static final Pattern ISO = Pattern.compile(YEAR + "[-/]([01]?[0-9])(?:[-/]([0-3]?[0-9]))?");
    private static final Pattern DAY_FIRST = Pattern.compile(DAY + "[ -]?" + MONTH + "(?:[ -]" + YEAR + ")?");
    private static final Pattern MONTH_FIRST = Pattern.compile(MONTH + " ?" + DAY + "(?: " + YEAR + ")?");
    private static final Pattern WHOLE_MONTH = Pattern.compile(MONTH + " " + YEAR);

    /** Without a year it needs a slash, since 23.12 is an amount and 10-12 a range. */
    private static final Pattern FIGURES =
            Pattern.compile("([0-9]{1,2})(?:/([0-9]{1,2})|([-/.])([0-9]{1,2})\\3([0-9]{2}|(?:19|20)[0-9]{2}))");

    /** Both ends are in it. */
    record Span(LocalDate first, LocalDate last) {
        static Span of(LocalDate day) {
            return new Span(day, day);
        }

        static Span of(YearMonth month) {
            return new Span(month.atDay(1), month.atEndOfMonth());
        }
    }

    /** What all of the text can mean: nothing, one thing, or either of two days. */
    List<Span> read(String typed) {
        String text = typed.toLowerCase(Locale.ROOT);
        LocalDate monday = today.with(DayOfWeek.MONDAY);
        return switch (text) {
            case "today" -> List.of(Span.of(today));
            case "yesterday" -> List.of(Span.of(today.minusDays(1)));
            case "this week" -> List.of(new Span(monday, monday.plusDays(6)));
            case "last week" -> List.of(new Span(monday.minusDays(7), monday.minusDays(1)));
            case "this month" -> List.of(Span.of(YearMonth.from(today)));
            case "last month" -> List.of(Span.of(YearMonth.from(today).minusMonths(1)));
            default -> written(text).distinct().toList();
        };
    }

    /** Whether it is written as a day, be there such a day or not. */
    static boolean looksLikeOne(String word) {
        return FIGURES.matcher(word).matches() || (ISO.matcher(word).matches() && word.split("[-/]", -1).length == 3);
    }

    /** The latest month of this name, for a word that may as well be someone's. */
    Optional<YearMonth> monthNamed(String word) {
        int month = month(word.toLowerCase(Locale.ROOT));
        return month == 0
                ? Optional.empty()
                : Optional.of(YearMonth.of(today.getYear() - (month > today.getMonthValue() ? 1 : 0), month));
    }

    private Stream<Span> written(String text) {
        Matcher iso = ISO.matcher(text);
        Matcher dayFirst = DAY_FIRST.matcher(text);
        Matcher monthFirst = MONTH_FIRST.matcher(text);
        Matcher whole = WHOLE_MONTH.matcher(text);
        Matcher figures = FIGURES.matcher(text);
        if (iso.matches()) {
            return span(iso.group(1), Integer.parseInt(iso.group(2)), iso.group(3));
        }
        if (dayFirst.matches()) {
            return span(dayFirst.group(3), month(dayFirst.group(2)), dayFirst.group(1));
        }
        if (monthFirst.matches()) {
            return span(monthFirst.group(3), month(monthFirst.group(1)), monthFirst.group(2));
        }
        if (figures.matches()) {
            String one = figures.group(1);
            String other = requireNonNullElse(figures.group(2), String.valueOf(figures.group(4)));
            String year = figures.group(5) != null && figures.group(5).length() == 2
                    ? "20" + figures.group(5)
                    : figures.group(5);
            return Stream.concat(span(year, Integer.parseInt(other), one), span(year, Integer.parseInt(one), other));
        }
        return whole.matches() ? span(whole.group(2), month(whole.group(1)), null) : Stream.empty();
    }

    /** Without a year, the latest such day that has come. Without a day, the month. */
    private Stream<Span> span(@Nullable String year, int month, @Nullable String day) {
        if (month < 1 || month > 12) {
            return Stream.empty();
        }
        Stream<YearMonth> months = (year != null
                        ? IntStream.of(Integer.parseInt(year))
                        : IntStream.iterate(today.getYear(), later -> later - 1).limit(9))
                .mapToObj(one -> YearMonth.of(one, month));
        return day == null
                ? months.map(Span::of)
                : months.filter(one -> one.isValidDay(Integer.parseInt(day)))
                        .map(one -> one.atDay(Integer.parseInt(day)))
                        .filter(date -> year != null || !date.isAfter(today))
                        .limit(1)
                        .map(Span::of);
    }

    /** 0 if it is none. */
    private static int month(String word) {
        return Stream.of(Month.values())
                .filter(month -> {
                    String name = month.name().toLowerCase(Locale.ROOT);
                    return word.equals(name)
                            || word.equals(name.substring(0, 3))
                            || (word.equals("sept") && month == Month.SEPTEMBER);
                })
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }
}
