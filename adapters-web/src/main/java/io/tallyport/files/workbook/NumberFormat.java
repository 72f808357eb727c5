package io.tallyport.files.workbook;

import io.tallyport.files.table.Cell;
import io.tallyport.files.value.Currencies;
import io.tallyport.files.value.WrittenDate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a workbook's format says of a number: that it is a date, a percentage, or money in some currency.
 *
 * @param digits how many a format such as {@code 00000} pads to, or 0
 * @param positive how it marks a number above zero, and {@code negative} one below
 */
record NumberFormat(
        boolean date, boolean percent, int digits, String currency, Cell.Kind positive, Cell.Kind negative) {
    static final NumberFormat GENERAL = new NumberFormat(false, false, 0, "", Cell.Kind.NUMBER, Cell.Kind.NUMBER);

    private static final int FIRST_CUSTOM_ID = 164;
    private static final MathContext KEPT = new MathContext(15);
    private static final BigDecimal LAST_DAY = BigDecimal.valueOf(2_900_000);
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|[\\\\_*].");
    private static final Pattern DEBIT =
            Pattern.compile("(?i)(dr|db)\\.?\\h*[^a-z]*[0#][^a-z]*|.*[0#]\\h*(dr|db|d|s)\\.?");
    private static final Pattern CREDIT = Pattern.compile("(?i)cr\\.?\\h*[^a-z]*[0#][^a-z]*|.*[0#]\\h*(cr|c|h)\\.?");
    private static final Pattern BRACKETED_CURRENCY = Pattern.compile("\\[\\$([^]-]{1,32})[]-]");

    /** {@code code} is null for a built-in format. Those for money show the reader's own currency, and so name none. */
    static NumberFormat of(int id, @Nullable String code) {
        if (code == null) {
            boolean date = (id >= 14 && id <= 22)
                    || (id >= 27 && id <= 36)
                    || (id >= 45 && id <= 47)
                    || (id >= 50 && id <= 58);
            return new NumberFormat(date, id == 9 || id == 10, 0, "", Cell.Kind.NUMBER, Cell.Kind.NUMBER);
        }
        String bare =
                LITERAL.matcher(code).replaceAll("").toLowerCase(Locale.ROOT).replace("general", "");
        Matcher bracketed = BRACKETED_CURRENCY.matcher(code);
        String currency = id < FIRST_CUSTOM_ID
                ? ""
                : bracketed.find()
                        ? bracketed.group(1).strip()
                        : Currencies.ofFormat(code.replaceAll("\\[[^]]*+]|[_*].|[\"\\\\]", ""));
        return new NumberFormat(
                bare.matches("(?s)[^#]*[dmyhs][^#]*") && !bare.matches("(?s).*(?<![.,0])0.*"),
                bare.contains("%"),
                bare.matches("0{2,30}") ? bare.length() : 0,
                currency,
                mark(code, 0),
                mark(code, 1));
    }

    /** A format's first section is for numbers above zero, and its second for those below, unless a condition says otherwise. */
    private static Cell.Kind mark(String code, int section) {
        String[] sections = code.replaceAll("\\[[^]<>=]*+]|[_*].|[\"\\\\]", "").split(";", -1);
        if (sections[0].contains("[<") && sections.length > 1) {
            Collections.swap(Arrays.asList(sections), 0, 1);
        }
        String shown = section < sections.length
                ? sections[section].replaceAll("\\[[^]]*+]", "").strip()
                : "";
        if (CREDIT.matcher(shown).matches()) {
            return Cell.Kind.CREDIT;
        }
        return DEBIT.matcher(shown).matches() || (section == 0 && shown.matches("-.*[0#].*|.*0-|\\(.*[0#]\\)"))
                ? Cell.Kind.DEBIT
                : Cell.Kind.NUMBER;
    }

    /** A workbook holds a double, and shows 15 digits of it: 12.300000000000001 is what was typed as 12.3. */
    Cell cell(String stored, boolean from1904) {
        XlsxPart.require(stored.length() <= 100);
        BigDecimal exact = new BigDecimal(stored);
        XlsxPart.require(Math.abs((long) exact.scale()) <= 400);
        BigDecimal shown = exact.round(KEPT).stripTrailingZeros();
        if (date && exact.signum() >= 0 && exact.compareTo(LAST_DAY) < 0) {
            return Cell.of(WrittenDate.ofSerial(exact, from1904).toString().replaceFirst("T00:00$", ""));
        }
        if (percent) {
            return Cell.of(shown.movePointRight(2).toPlainString() + "%");
        }
        int wholeDigits = shown.precision() - shown.scale();
        if (wholeDigits > KEPT.getPrecision()
                || (wholeDigits > 12
                        && shown.precision() == KEPT.getPrecision()
                        && shown.compareTo(exact) != 0
                        && exact.precision() < 17)) {
            return new Cell(exact.toPlainString(), Cell.Kind.ROUNDED, currency);
        }
        String plain = shown.toPlainString();
        return new Cell(
                shown.signum() >= 0 && shown.scale() <= 0
                        ? "0".repeat(Math.max(0, digits - plain.length())) + plain
                        : plain,
                shown.signum() < 0 ? negative : positive,
                currency);
    }
}
