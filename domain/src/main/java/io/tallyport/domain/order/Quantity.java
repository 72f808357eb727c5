package io.tallyport.domain.order;

import io.tallyport.domain.input.Rejection;
import java.math.BigDecimal;

/** A count of items. */
public record Quantity(long value) {
    public static final long MAX = 1_000_000_000;

    public Quantity {
        if (value < 1 || value > MAX) {
            throw Rejection.invalid("quantity", "must be from 1 to " + MAX);
        }
    }

    BigDecimal decimal() {
        return BigDecimal.valueOf(value);
    }
}
