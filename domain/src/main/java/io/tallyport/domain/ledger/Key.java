package io.tallyport.domain.ledger;

import java.util.Optional;

/**
 * Identifies a record that commands can read from a {@link Book}.
 *
 * @param <V> the record's type
 */
public interface Key<V extends Stored> {
    Class<V> type();

    /** The account that this names, if it names one. */
    default Optional<String> account() {
        return Optional.empty();
    }

    /** Whether a writer that was wired with no storage for this kind may take it as absent. */
    default boolean isOptional() {
        return false;
    }
}
