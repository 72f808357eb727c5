package io.tallyport.application.write;

import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Change;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.ledger.Stored;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import static java.util.Objects.requireNonNull;
/** Hands each key and each changed record to the shelf of its kind. */
public final class Shelves {
    private final Map<Class<?>, Shelf<?, ?>> byType = new HashMap<>();

    public Shelves(List<Shelf<?, ?>> shelves) {
        shelves.forEach(shelf -> byType.put(shelf.type(), shelf));
    }

    /** Loads what the requests declare, then what those records refer to, with one query for each kind and round. */
    void fill(Book book, List<Request<?>> requests) {
        while (true) {
            Needs needs = new Needs(book);
            requests.forEach(request -> request.command().declare(needs));
            if (needs.missing().isEmpty()) {
                return;
            }
            Map<Class<?>, List<Key<?>>> byKind = new LinkedHashMap<>();
            needs.missing().forEach(key -> byKind.computeIfAbsent(key.type(), type -> new ArrayList<>()).add(key));
            byKind.forEach((type, keys) -> book.load(keys, shelf(type).load(book.ledger(), cast(keys))));
        }
    }

    void store(Book book) {
        Map<Class<?>, List<Change<Stored>>> byKind = new LinkedHashMap<>();
        book.changes().forEach(change -> byKind.computeIfAbsent(change.after().key().type(), type -> new ArrayList<>()).add(change));
        byKind.forEach((type, changes) -> shelf(type).store(book.ledger(), changes));
    }

    // Safe because shelves are filed under the type that their keys and records name.
    @SuppressWarnings("unchecked")
    private Shelf<Key<Stored>, Stored> shelf(Class<?> type) {
        return (Shelf<Key<Stored>, Stored>) requireNonNull(byType.get(type), () -> "No shelf stores " + type.getName());
    }

    @SuppressWarnings("unchecked")
    private static List<Key<Stored>> cast(List<?> keys) {
        return (List<Key<Stored>>) keys;
    }
}
