package io.tallyport.files.value;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A date as a person or a spreadsheet writes it. Unless it is {@link #ordered}, {@code first} and {@code second} may be
 * day and month either way round; and if it has a {@code shortYear}, its three numbers may be year, month and day.
 */
@Internal
public record WrittenDate(
        int year,
        int first,
        int second,
        Form form,
        boolean shortYear,
        LocalTime time,
        @Nullable ZoneOffset offset) {
    /** How it is written. */
    public enum Form {
        /** With the year first and in full, or with the month's name. */
        PLAIN,
        DAY_NUMBER,
        DOTTED,
        DASHED,
        SLASHED
    }

    /** From 1954 to 2118, which keeps clear of small numbers that are no dates. */
    private static final BigDecimal MILLIS_PER_DAY = BigDecimal.valueOf(86_400_000);

    private static final Pattern DAY_NUMBER = Pattern.compile("[2-7][0-9]{4}([.,][0-9]{1,15})?");

    private static final Pattern TIME = Pattern.compile(
            "(?i)(?:T|,?\\h+(?:at\\h+)?)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d+))?)?\\h*([ap]\\.?m\\.?)?\\h*(Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d){0,2})?$");
    private static final Pattern YEAR_FIRST = Pattern.compile(
            "(\\d{4})[-/.\u5E74] ?(\\d{1,2})[-/.\u6708] ?(\\d{1,2})[.\u65E5]?|(\\d{4})(\\d\\d)(\\d\\d)");
    private static final Pattern NUMERIC = Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d\\d)\\.?");

    /** As OFX writes it, with or without an offset in hours. */
    private static final Pattern COMPACT =
            Pattern.compile("(\\d{8})(?:T?(\\d\\d)(\\d\\d)(\\d\\d)(?:\\.\\d+)?(?:(Z)|\\[([-+]?\\d{1,2})(?::\\w+)?])?)");

    private static final String DAY = "(\\d{1,2})(?:st|nd|rd|th)?";
    private static final Pattern NAMED = Pattern.compile("(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(?:" + DAY
            + "[-./ ]+(\\p{L}{3,10})|(\\p{L}{3,10})[-./ ]+" + DAY + ")[-.,/ ]+(\\d{4}|\\d\\d)");

    private static final List<List<String>> MONTHS = Stream.of("en", "de", "nl", "fr", "es", "it", "pt", "sv")
            .map(Locale::forLanguageTag)
            .map(language -> Stream.of(Month.values())
                    .map(month -> month.getDisplayName(TextStyle.FULL, language).toLowerCase(Locale.ROOT))
                    .toList())
            .toList();

    public static boolean isOne(String text) {
        try {
            return of(text).year() > 0;
        } catch (Rejection notOne) {
            return false;
        }
    }

    public static WrittenDate of(String text) {
        if (text.length() > 60) {
            throw notADate();
        }
        if (DAY_NUMBER.matcher(text).matches()) {
            // A CSV file has too few digits of the number to give milliseconds.
            LocalDateTime day = ofSerial(new BigDecimal(text.replace(',', '.')), false)
                    .plusNanos(500_000_000)
                    .withNano(0);
            return new WrittenDate(
                    day.getYear(),
                    day.getDayOfMonth(),
                    day.getMonthValue(),
                    Form.DAY_NUMBER,
                    false,
                    day.toLocalTime(),
                    null);
        }
        Matcher compact = COMPACT.matcher(text);
        if (compact.matches()) {
            String offset = compact.group(6) == null
                    ? requireNonNullElse(compact.group(5), "")
                    : String.format(Locale.ROOT, "%+03d", Integer.parseInt(compact.group(6)));
            return of(compact.replaceFirst("$1 $2:$3:$4") + offset);
        }
        try {
            Matcher clock = TIME.matcher(text);
            boolean timed = clock.find();
            String date = timed ? text.substring(0, clock.start()) : text;
            LocalTime time = timed ? time(clock) : LocalTime.MIDNIGHT;
            ZoneOffset offset = !timed || clock.group(6) == null
                    ? null
                    : Character.isLetter(clock.group(6).charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(clock.group(6));
            Matcher form = YEAR_FIRST.matcher(date);
            if (form.matches()) {
                int base = form.group(1) == null ? 3 : 0;
                return new WrittenDate(
                        number(form, base + 1),
                        number(form, base + 3),
                        number(form, base + 2),
                        Form.PLAIN,
                        false,
                        time,
                        offset);
            }
            if (form.usePattern(NUMERIC).matches()) {
                return new WrittenDate(
                        year(form.group(4)),
                        number(form, 1),
                        number(form, 3),
                        form.group(2).equals(".")
                                ? Form.DOTTED
                                : form.group(2).equals("-") ? Form.DASHED : Form.SLASHED,
                        form.group(4).length() == 2,
                        time,
                        offset);
            }
            if (form.usePattern(NAMED).matches()) {
                boolean dayFirst = form.group(1) != null;
                return new WrittenDate(
                        year(form.group(5)),
                        number(form, dayFirst ? 1 : 4),
                        month(form.group(dayFirst ? 2 : 3)),
                        Form.PLAIN,
                        false,
                        time,
                        offset);
            }
            throw notADate();
        } catch (DateTimeException e) {
            throw notADate();
        }
    }

    private static Rejection notADate() {
        return Rejection.invalid("date", "is not a date. Write it like 2026-01-31 or 2026-01-31T14:30:00Z");
    }

    private static int number(Matcher form, int group) {
        return form.group(group) == null ? 0 : Integer.parseInt(form.group(group));
    }

    private static int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() == 4 ? year : year + (year < 70 ? 2000 : 1900);
    }

    private static int month(String name) {
        String start = name.toLowerCase(Locale.ROOT);
        // French has two months that start with jui.
        for (List<String> months : MONTHS) {
            int[] found = IntStream.range(0, 12)
                    .filter(month -> months.get(month).startsWith(start))
                    .toArray();
            if (found.length == 1) {
                return found[0] + 1;
            }
        }
        if (start.matches("mrt|mrz")) {
            return 3;
        }
        throw notADate();
    }

    private static LocalTime time(Matcher clock) {
        int hour = number(clock, 1);
        if (clock.group(5) != null) {
            if (hour > 12) {
                throw notADate();
            }
            hour = hour % 12 + (Character.toLowerCase(clock.group(5).charAt(0)) == 'p' ? 12 : 0);
        }
        int nanos = clock.group(4) == null ? 0 : Integer.parseInt((clock.group(4) + "00000000").substring(0, 9));
        return number(clock, 3) == 60
                ? LocalTime.of(hour, number(clock, 2), 59, 999_999_000)
                : LocalTime.of(hour, number(clock, 2), number(clock, 3), nanos);
    }

    public boolean ordered() {
        return form == Form.PLAIN || form == Form.DAY_NUMBER;
    }

    public boolean couldStartWithYear() {
        return shortYear
                && second >= 1
                && second <= 12
                && java.time.YearMonth.of(year(String.valueOf(first)), second).isValidDay(year % 100);
    }

    public LocalDateTime startingWithYear() {
        if (!couldStartWithYear()) {
            throw Rejection.invalid("date", "is not a date with the year first, which the dateOrder option calls for");
        }
        return LocalDate.of(year(String.valueOf(first)), second, year % 100).atTime(time);
    }

    /** Whether this date alone proves that the file puts the day first, or that it does not. */
    public @Nullable Boolean provenDayFirst() {
        return (ordered() || (first > 12) == (second > 12)) ? null : first > 12;
    }

    /** The date and time on the writer's clock. Dots put the day first wherever they are used. */
    public LocalDateTime local(@Nullable Boolean dayFirst) {
        if (dayFirst == null && !ordered() && form != Form.DOTTED && first != second && Math.max(first, second) <= 12) {
            throw Rejection.invalid(
                    "date",
                    "is ambiguous: the day or the month could be first. Set the option dateOrder=dmy or dateOrder=mdy");
        }
        boolean swap = !ordered() && Boolean.FALSE.equals(dayFirst);
        try {
            return LocalDate.of(year, swap ? first : second, swap ? second : first)
                    .atTime(time);
        } catch (DateTimeException e) {
            throw (ordered() || dayFirst == null)
                    ? notADate()
                    : Rejection.invalid(
                            "date",
                            "is not a date with the " + (swap ? "month" : "day")
                                    + " first, which the dateOrder option or the file's other rows call for");
        }
    }

    /** Spreadsheets count days from the end of 1899, as if 1900 had been a leap year, or from 1904. */
    public static LocalDateTime ofSerial(BigDecimal number, boolean from1904) {
        LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, number.intValue() < 61 ? 31 : 30);
        return zero.atStartOfDay()
                .plus(Duration.ofMillis(number.multiply(MILLIS_PER_DAY)
                        .setScale(0, RoundingMode.HALF_UP)
                        .longValueExact()));
    }
}
