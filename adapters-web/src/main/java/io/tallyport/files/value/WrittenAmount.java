package io.tallyport.files.value;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.files.table.Cell;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An amount as a person or a spreadsheet writes it.
 *
 * @param digits with their separators
 * @param exponent of scientific notation
 * @param currency the sign or code beside them, or empty
 * @param typed whether it is a workbook's number, whose mark is a point whatever the file's texts have
 */
@Internal
public record WrittenAmount(
        boolean negative, String digits, @Nullable Integer exponent, String currency, boolean typed) {
    private static final String SPACES = " \u00A0\u202F\u2009";
    private static final String CURRENCY = "([A-Za-z]{0,3}\\p{Sc}|[A-Za-z]{2,32}|)";
    private static final Pattern FORM = Pattern.compile("([-+\u2212]?)\\h*" + CURRENCY
            + "\\h*([-+\u2212]?)([.,]?[0-9](?:[0-9.,'\u2019" + SPACES + "]*[0-9])?[.,]?)\\h*" + CURRENCY + "(-?)");
    private static final Pattern SCIENTIFIC = Pattern.compile("(-?)([0-9](?:[.,][0-9]{1,60})?)[eE]([-+]?[0-9]{1,2})");
    private static final Pattern EITHER_WAY = Pattern.compile("[1-9][0-9]{0,2}[.,][0-9]{3}");
    /** Thousands, or the lakhs and crores of India. */
    private static final Pattern GROUPED =
            Pattern.compile("[0-9]*|[1-9][0-9]{0,2}(_[0-9]{3})+|[1-9][0-9]?(_[0-9]{2})+_[0-9]{3}");

    /** In {@code 12,-} the dash stands for no cents. */
    private static final Pattern NO_CENTS = Pattern.compile("(?<=[0-9][.,])[-\u2013\u2014]{1,2}(?![0-9])");

    public static WrittenAmount of(Cell cell) {
        return cell.kind() == Cell.Kind.TEXT
                ? of(cell.text())
                : new WrittenAmount(
                        cell.raw().startsWith("-"), cell.raw().replace("-", ""), null, cell.currency(), true);
    }

    public static boolean isOne(String text) {
        return text.length() <= 100 && FORM.matcher(text).matches();
    }

    public static WrittenAmount of(String written) {
        if (written.length() > 100) {
            throw Rejection.invalid("amount", "is not an amount");
        }
        return parse(
                written.indexOf('-') < 0 && written.chars().allMatch(c -> c < 128)
                        ? written
                        : NO_CENTS.matcher(written).replaceFirst("00"));
    }

    private static WrittenAmount parse(String text) {
        Matcher scientific = SCIENTIFIC.matcher(text);
        if (scientific.matches()) {
            return new WrittenAmount(
                    !scientific.group(1).isEmpty(),
                    scientific.group(2),
                    Integer.valueOf(scientific.group(3)),
                    "",
                    false);
        }
        boolean bracketed = text.startsWith("(") && text.endsWith(")");
        Matcher form =
                FORM.matcher(bracketed ? text.substring(1, text.length() - 1).strip() : text);
        if (!form.matches()
                || (!form.group(2).isEmpty()
                        && !form.group(5).isEmpty()
                        && form.group(2).chars().allMatch(Character::isLetter))) {
            throw Rejection.invalid("amount", "is not an amount");
        }
        if (!Currencies.agree(form.group(2), form.group(5))) {
            throw Rejection.invalid(
                    "amount", "is marked both " + form.group(2) + " and " + form.group(5) + ", which disagree");
        }
        boolean negative = bracketed
                || !(form.group(1) + form.group(3) + form.group(6))
                        .replace("+", "")
                        .isEmpty();
        return new WrittenAmount(
                negative, form.group(4), null, form.group(5).isEmpty() ? form.group(2) : form.group(5), false);
    }

    /** Whether it is one number with a decimal point, and a thousand times that with a decimal comma, or the reverse. */
    public boolean isAmbiguous() {
        return !typed && exponent == null && EITHER_WAY.matcher(digits).matches();
    }

    /** The decimal mark that this amount alone proves, if it proves one. */
    public @Nullable Character provenMark() {
        int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
        if (typed || last < 0 || isAmbiguous()) {
            return null;
        }
        char mark = digits.charAt(last);
        return digits.indexOf(mark) == last ? mark : other(mark);
    }

    private static char other(char mark) {
        return mark == '.' ? ',' : '.';
    }

    public BigDecimal value(char mark) {
        if (typed) {
            return new BigDecimal((negative ? "-" : "") + digits);
        }
        int at = digits.indexOf(mark);
        String whole = at < 0 ? digits : digits.substring(0, at);
        String fraction = at < 0 ? "" : digits.substring(at + 1);
        StringBuilder grouped = new StringBuilder();
        whole.chars().forEach(c -> grouped.append(Character.isDigit(c) ? (char) c : '_'));
        if (!GROUPED.matcher(grouped).matches() || !fraction.chars().allMatch(Character::isDigit)) {
            throw Rejection.invalid(
                    "amount",
                    "is not an amount with a decimal " + (mark == '.' ? "point" : "comma")
                            + ", which the decimal option or the file's other rows call for");
        }
        return new BigDecimal((negative ? "-0" : "0") + grouped.toString().replace("_", "") + "." + fraction)
                .scaleByPowerOfTen(exponent == null ? 0 : exponent);
    }

    public void requireCurrency(AssetCode asset) {
        if (!Currencies.suits(currency, asset)) {
            throw Rejection.invalid("amount", "is marked " + currency + ", but its account holds " + asset);
        }
    }
}
