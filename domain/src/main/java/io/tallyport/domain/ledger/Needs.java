package io.tallyport.domain.ledger;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** Collects the records that a group of commands needs and its book has not loaded. */
public final class Needs {
    private final Book book;
    private final Set<Key<?>> missing = new LinkedHashSet<>();

    public Needs(Book book) {
        this.book = book;
    }

    /** Asks for a record, and returns it once it is loaded, so that a command can ask for what it refers to. */
    public <V extends Stored> Optional<V> want(Key<V> key) {
        if (book.hasLoaded(key)) {
            return book.find(key);
        }
        missing.add(key);
        return Optional.empty();
    }

    /** Whether storage has been asked for this record, and has none. */
    public boolean isAbsent(Key<?> key) {
        return book.hasLoaded(key) && book.find(key).isEmpty();
    }

    public Set<Key<?>> missing() {
        return missing;
    }
}
