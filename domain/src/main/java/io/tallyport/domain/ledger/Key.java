package io.tallyport.domain.ledger;

/**
 * Identifies a record that commands can read from a {@link Book}.
 *
 * @param <V> the record's type
 */
public interface Key<V extends Stored> {
    Class<V> type();
}
