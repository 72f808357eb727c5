package io.tallyport.bootstrap.startup;

import org.jspecify.annotations.Nullable;

/** A reason not to start that its reader can act on. It is shown without a stack trace. */
public final class StartupException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StartupException(String explanation) {
        this(explanation, null);
    }

    public StartupException(String explanation, @Nullable Throwable cause) {
        super(explanation, cause);
    }
}
