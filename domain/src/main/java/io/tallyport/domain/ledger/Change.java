package io.tallyport.domain.ledger;

import org.jspecify.annotations.Nullable;

/**
 * A record to store.
 *
 * @param before what storage holds now, or null for a new record
 * @param <V> the record's type
 */
public record Change<V extends Stored>(@Nullable V before, V after) {}
