package io.tallyport.application.boundary;

import org.jspecify.annotations.Nullable;

/** The service could not answer in time. The request may or may not have taken effect: send it again with its key. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnavailableException(String message) {
        this(message, null);
    }

    public UnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause, false, false);
    }
}
