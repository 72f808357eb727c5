package io.tallyport.application.write;

import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Outcome;
import java.util.List;

/**
 * What became of one request among many: its outcome, or the exception that its caller alone should get.
 *
 * @param <R> the command's result
 */
public sealed interface Reply<R> {
    /** The outcome; or throws. */
    Outcome<R> get();

    /** Throws if any of the requests should be sent again, since sending them all again is safe. */
    static void requireAvailable(List<? extends Reply<?>> replies) {
        for (Reply<?> reply : replies) {
            if (reply instanceof Thrown<?> thrown && thrown.exception() instanceof UnavailableException unavailable) {
                throw unavailable;
            }
        }
    }

    /** The ledger decided. */
    record Answered<R>(Outcome<R> outcome) implements Reply<R> {
        @Override
        public Outcome<R> get() {
            return outcome;
        }
    }

    /** A {@link Rejection}, an {@link UnavailableException}, or a failure that was rolled back. */
    record Thrown<R>(RuntimeException exception) implements Reply<R> {
        @Override
        public Outcome<R> get() {
            throw exception;
        }
    }
}
