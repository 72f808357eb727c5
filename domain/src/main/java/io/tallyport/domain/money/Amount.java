package io.tallyport.domain.money;

import io.tallyport.domain.input.Rejection;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An amount that a caller asks for: above zero, in major units, of an asset that is not yet known. */
public record Amount(BigDecimal value) {
    private static final int MAX_CHARACTERS = 100;
    private static final Pattern DECIMAL = Pattern.compile("-?[0-9]+(\\.[0-9]+)?");

    public Amount {
        value = bounded("amount", value);
        if (value.signum() <= 0) {
            throw Rejection.invalid("amount", "must be above zero");
        }
    }

    public static Amount of(String text) {
        return new Amount(decimal("amount", text));
    }

    /** Reads a plain decimal of either sign. */
    public static BigDecimal decimal(String field, String text) {
        if (text.length() > MAX_CHARACTERS || !DECIMAL.matcher(text).matches()) {
            throw Rejection.invalid(
                    field, "must be a decimal such as \"12.50\", of at most " + Money.MAX_DIGITS + " digits");
        }
        return new BigDecimal(text);
    }

    /** {@code value} without trailing zeros. Its size is checked first: arithmetic on 1e999999999 would never end. */
    public static BigDecimal bounded(String field, BigDecimal value) {
        if (value.scale() > MAX_CHARACTERS || (long) value.precision() - value.scale() > Money.MAX_DIGITS) {
            throw Rejection.invalid(field, "must have at most " + Money.MAX_DIGITS + " digits in minor units");
        }
        return value.stripTrailingZeros();
    }

    /** Like {@link #bounded}, for a figure that may be zero or absent. */
    public static @Nullable BigDecimal notNegative(String field, @Nullable BigDecimal value) {
        if (value != null && value.signum() < 0) {
            throw Rejection.invalid(field, "must not be below zero");
        }
        return value == null ? null : bounded(field, value);
    }

    @Override
    public String toString() {
        return value.toPlainString();
    }
}
