package io.tallyport.domain.ledger;

/**
 * The ledger's answer to a command.
 *
 * @param <R> the result of a command that was done
 */
public sealed interface Outcome<R> {
    /** True when an earlier request had already settled this answer, and nothing changed now. */
    boolean replayed();

    /** The result, or a {@link RefusedException}. */
    R orElseThrow();

    /** The command took effect. */
    record Done<R>(R result, boolean replayed) implements Outcome<R> {
        @Override
        public R orElseThrow() {
            return result;
        }
    }

    /** The command changed nothing. */
    record Refused<R>(Refusal refusal, boolean replayed) implements Outcome<R> {
        @Override
        public R orElseThrow() {
            throw new RefusedException(refusal);
        }
    }
}
