package io.tallyport.domain.money;

import io.tallyport.domain.input.Coded;
import java.math.RoundingMode;

/** How a percentage comes to a whole minor unit. */
public enum Rounding implements Coded {
    HALF_UP(RoundingMode.HALF_UP),
    HALF_EVEN(RoundingMode.HALF_EVEN),
    DOWN(RoundingMode.DOWN),
    UP(RoundingMode.UP);

    private final RoundingMode mode;

    Rounding(RoundingMode mode) {
        this.mode = mode;
    }

    public RoundingMode mode() {
        return mode;
    }
}
