package io.tallyport.domain.hold;

import io.tallyport.domain.input.Coded;

/** A hold is open, and then ends in exactly one of the other three ways. */
public enum HoldStatus implements Coded {
    OPEN,
    CAPTURED,
    RELEASED,
    EXPIRED
}
