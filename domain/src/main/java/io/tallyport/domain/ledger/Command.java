package io.tallyport.domain.ledger;

import io.tallyport.domain.input.Rejection;

/**
 * A request to change a ledger, and the rule that decides it.
 *
 * @param <R> what the caller gets back
 */
public interface Command<R> {
    /** What the command is about; its refusals are events of type {@code SUBJECT.refused}. */
    String subject();

    /** Asks for every record that {@link #decide} may read. It is called until it asks for nothing new. */
    void declare(Needs needs);

    /** Reads the book and leaves it as it is. May throw a {@link Rejection}. */
    Decision<R> decide(Book book);

    /** About how many legs this writes. Queues and groups are bounded by weight. */
    default int weight() {
        return 1;
    }
}
