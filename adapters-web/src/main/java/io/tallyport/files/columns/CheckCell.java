package io.tallyport.files.columns;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import io.tallyport.files.table.Cell;
import io.tallyport.files.value.Formulas;
import io.tallyport.files.value.WrittenAmount;
import io.tallyport.files.value.WrittenDate;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The last cell of each line that Tallyport writes. Spreadsheets change what looks like a number or a date, and lose
 * what their code page lacks. This cell, which they leave alone, has the line's amounts and times, and a checksum of each
 * text that is at risk. So a line is read back as it was written, or as someone has plainly mended it, or not at all.
 */
@Internal
public final class CheckCell {
    public static final String COLUMN = "check";
    private static final String START = "tp";
    private static final String LEGS = "legs";
    private static final Set<String> TIMES = Set.of("date", "recordedAt");
    private static final String WAY_OUT = ". Put it back, or empty the row's check cell if you mean it";
    private static final String MONTH = "(jan|feb|m[ae]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*";

    private static final Pattern PART = Pattern.compile(
            "(amount|m..Balance)=-?[0-9]{1,60}(\\.[0-9]{1,100})?|legs=[0-9]{1,4}|(date|recordedAt)=.+|(from|to|key|description|metadata|id|name|asset)=[0-9a-f]{8}");
    private static final Pattern TRUTH = Pattern.compile("(?i)true|false|wahr|falsch|vrai|faux");
    private static final Pattern SMALL_NUMBER = Pattern.compile("[1-9][0-9]{0,10}");

    /** Digits with nothing but what a number, a date or a time may have. */
    private static final Pattern FIGURE =
            Pattern.compile("(?i)[^a-z]*+(?:(?:" + MONTH + "|[ap]m|usd|eur|chf|kr|[retz])[^a-z]*+){0,3}");

    private static final Pattern MENDED_DATE =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ].*(Z|[+-]\\d\\d(:\\d\\d){1,2}))?");

    private final StringBuilder parts;

    public CheckCell() {
        this(START);
    }

    private CheckCell(CharSequence start) {
        parts = new StringBuilder(start);
    }

    public CheckCell copy() {
        return new CheckCell(parts);
    }

    /** For a field whose value is kept whole: an amount, a time, the number of legs. */
    public CheckCell exact(String field, @Nullable Object value) {
        if (value != null) {
            parts.append('/').append(field).append('=').append(value);
        }
        return this;
    }

    public CheckCell legs(int count) {
        return exact(LEGS, count == 1 ? null : count);
    }

    public CheckCell text(String field, @Nullable Object value) {
        return value != null && isAtRisk(value.toString()) ? exact(field, checksum(value.toString())) : this;
    }

    private static boolean isAtRisk(String text) {
        if (text.isEmpty()
                || " '=+-@".indexOf(text.charAt(0)) >= 0
                || text.endsWith(" ")
                || text.chars().anyMatch(c -> c < ' ' || c > '~')) {
            return true;
        }
        return text.chars().anyMatch(Character::isDigit)
                ? FIGURE.matcher(text).matches() && !SMALL_NUMBER.matcher(text).matches()
                : TRUTH.matcher(text).matches();
    }

    private static String checksum(String text) {
        CRC32 checksum = new CRC32();
        checksum.update(text.getBytes(UTF_8));
        return HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    @Override
    public String toString() {
        return parts.toString();
    }

    /** Puts a line's cells back as they were written. Returns how many legs its transfer has, or 0 if the line does not say. */
    public static int restore(Cells cells, boolean commaSeparated) {
        Map<String, String> written = cells.optional(COLUMN, CheckCell::parse);
        for (String field : List.of("from", "to", "key", "description", "metadata", "id", "name", "asset")) {
            restoreText(cells, field, written == null ? null : written.get(field), written != null);
        }
        for (String field : FieldNames.MONEY) {
            restoreAmount(
                    cells,
                    field,
                    written == null || !written.containsKey(field) ? null : new BigDecimal(written.get(field)),
                    commaSeparated);
        }
        if (written == null) {
            return 0;
        }
        TIMES.stream()
                .filter(written::containsKey)
                .forEach(field -> restoreTime(cells, field, Instant.parse(written.get(field))));
        return Integer.parseInt(written.getOrDefault(LEGS, "1"));
    }

    private static Map<String, String> parse(String text) {
        Map<String, String> written = new HashMap<>();
        String[] parts = text.split("/", -1);
        for (int i = 1; i < parts.length; i++) {
            Matcher part = PART.matcher(parts[i]);
            if (!part.matches()) {
                throw damaged();
            }
            written.put(parts[i].substring(0, parts[i].indexOf('=')), parts[i].substring(parts[i].indexOf('=') + 1));
        }
        try {
            TIMES.stream()
                    .filter(written::containsKey)
                    .forEach(field -> Times.checked(field, Instant.parse(written.get(field))));
        } catch (DateTimeException e) {
            throw damaged();
        }
        if (!parts[0].equals(START)) {
            throw damaged();
        }
        return written;
    }

    static Rejection damaged() {
        return Rejection.invalid(COLUMN, "is not as Tallyport wrote it. Download the file again");
    }

    private static void restoreText(Cells cells, String field, @Nullable String checksum, boolean checked) {
        String raw = cells.cell(field).raw();
        // A text that starts like a formula is written behind an apostrophe.
        String bare = raw.startsWith("'") ? raw.substring(1) : raw;
        if (checksum == null) {
            if (!checked && raw.startsWith("'") && Formulas.looksLikeOne(bare)) {
                cells.restore(field, Cell.of(bare));
            }
            return;
        }
        Stream.of(raw, bare)
                .flatMap(text -> Stream.of(text, text.replace("\r\n", "\n")))
                .filter(text -> checksum(text).equals(checksum))
                .findFirst()
                .ifPresentOrElse(
                        text -> cells.restore(field, Cell.of(text)),
                        () -> cells.fault(
                                field,
                                "is not the text that Tallyport wrote, and a spreadsheet may have changed it"
                                        + WAY_OUT));
    }

    private static void restoreAmount(
            Cells cells, String field, @Nullable BigDecimal original, boolean commaSeparated) {
        WrittenAmount amount = cells.amount(field);
        if (amount == null) {
            return;
        }
        BigDecimal value = cells.optional(field, text -> {
            if (!amount.isAmbiguous()) {
                return amount.value(requireNonNullElse(amount.provenMark(), '.'));
            }
            boolean point = amount.digits().contains(".");
            BigDecimal asDecimal = amount.value(point ? '.' : ',');
            if ((original != null && asDecimal.compareTo(original) == 0) || (point && commaSeparated)) {
                return asDecimal;
            }
            throw Rejection.invalid(
                    field,
                    "is ambiguous: its separator could mark decimals or thousands. Write it like 1250 or 1.2500");
        });
        if (value == null) {
            return;
        }
        boolean mayBeRounded = "too_many_decimals".equals(cells.text("code"));
        if ((original == null || value.compareTo(original) != 0)
                && (amount.exponent() != null || (original != null && isDistortion(value, original, mayBeRounded)))) {
            cells.fault(
                    field,
                    "looks like a spreadsheet's doing"
                            + (original == null
                                    ? ". Write it out in full"
                                    : ": Tallyport wrote " + original.toPlainString() + WAY_OUT));
        }
        cells.restore(field, new Cell(value.toPlainString(), Cell.Kind.NUMBER, amount.currency()));
    }

    /** The same digits with the decimal mark elsewhere, or fewer of them. */
    private static boolean isDistortion(BigDecimal value, BigDecimal original, boolean mayBeRounded) {
        boolean rounded = value.scale() < original.stripTrailingZeros().scale()
                && value.subtract(original).abs().compareTo(value.ulp()) < 0;
        if (rounded || original.signum() == 0) {
            return rounded && !mayBeRounded;
        }
        return leadingDigits(value).subtract(leadingDigits(original)).abs().compareTo(new BigDecimal("0.00001")) < 0;
    }

    private static BigDecimal leadingDigits(BigDecimal number) {
        return number.scaleByPowerOfTen(number.scale() - number.precision());
    }

    /** A time that is shown another way is only believed if it is plainly another time. */
    private static void restoreTime(Cells cells, String field, Instant original) {
        String text = cells.text(field);
        if (text == null && field.equals("date")) {
            return;
        }
        Instant given = text == null || field.equals("recordedAt")
                ? original
                : cells.optional(field, shown -> {
                    WrittenDate date = WrittenDate.of(shown);
                    Instant instant = MENDED_DATE.matcher(shown).matches()
                            ? date.local(null).toInstant(requireNonNullElse(date.offset(), ZoneOffset.UTC))
                            : original.plusNanos(1);
                    Duration apart = Duration.between(original, instant).abs();
                    if (!apart.isZero()
                            && apart.compareTo(Duration.ofMinutes(date.offset() == null ? 24 * 60 : 1)) < 0) {
                        throw Rejection.invalid(
                                field,
                                "looks like a spreadsheet's doing: Tallyport wrote " + original
                                        + ". Put that back, or write another time like it");
                    }
                    return instant;
                });
        if (given != null) {
            cells.restore(field, Cell.of(given.toString()));
        }
    }
}
