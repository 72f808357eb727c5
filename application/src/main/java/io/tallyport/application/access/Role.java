package io.tallyport.application.access;

import io.tallyport.domain.input.Coded;

/** Each role may do all that the ones before it may. */
public enum Role implements Coded {
    READ,
    WRITE,
    ADMIN;

    public boolean includes(Role other) {
        return compareTo(other) >= 0;
    }
}
