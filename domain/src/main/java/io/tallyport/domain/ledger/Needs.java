package io.tallyport.domain.ledger;

import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Collects the records that a group of commands needs and its book has not loaded. */
public final class Needs {
    private final Book book;
    private final Set<Key<?>> missing = new LinkedHashSet<>();

    private final Consumer<Key<?>> asked;

    public Needs(Book book) {
        this(book, key -> {});
    }

    private Needs(Book book, Consumer<Key<?>> asked) {
        this.book = book;
        this.asked = asked;
    }

    /** The accounts that a command declares, as far as this book lets it follow its records. */
    static List<String> accountsOf(Command<?> command, Book book) {
        Set<String> accounts = new LinkedHashSet<>();
        command.declare(new Needs(book, key -> key.account().ifPresent(accounts::add)));
        return List.copyOf(accounts);
    }

    /** Asks for a record, and returns it once it is loaded, so that a command can ask for what it refers to. */
    public <V extends Stored> Optional<V> want(Key<V> key) {
        asked.accept(key);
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

    public Instant now() {
        return book.now();
    }

    public Set<Key<?>> missing() {
        return missing;
    }
}
