package io.tallyport.files.value;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import java.math.BigDecimal;

/** An amount as a person types it into a field. */
@Internal
public final class TypedAmount {
    private TypedAmount() {}

    /** A lone point marks decimals. A lone comma before three digits could be either, and is rejected. */
    public static BigDecimal of(String text) {
        WrittenAmount written = WrittenAmount.of(text);
        if (!written.currency().isEmpty() || written.exponent() != null) {
            throw Rejection.invalid("amount", "must be a number alone, such as 1,200.00");
        }
        if (written.isAmbiguous() && written.digits().contains(",")) {
            throw Rejection.invalid(
                    "amount",
                    "is ambiguous. Write " + written.digits().replace(",", "") + " or "
                            + written.digits().replace(',', '.'));
        }
        try {
            return written.value(requireNonNullElse(written.provenMark(), '.'));
        } catch (Rejection misplaced) {
            throw Rejection.invalid("amount", "is not an amount such as 1,200.00");
        }
    }
}
