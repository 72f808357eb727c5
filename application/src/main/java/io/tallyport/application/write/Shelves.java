package io.tallyport.application.write;

import static java.util.Objects.requireNonNull;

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

/** Hands each key and each changed record to the shelf of its kind. */
public final class Shelves {
    private final Map<Class<?>, Shelf<?, ?>> byType = new HashMap<>();
    private final RecordCache cache = new RecordCache();

    public Shelves(List<Shelf<?, ?>> shelves) {
        shelves.forEach(shelf -> byType.put(shelf.type(), shelf));
    }

    /** For a book that has just been opened on a locked head. */
    Visit visit(Book book) {
        return new Visit(book, cache.take(book.head()));
    }

    /** One group's use of the shelves. */
    final class Visit {
        private final Book book;
        private final Map<Key<?>, Stored> cached;

        private Visit(Book book, Map<Key<?>, Stored> cached) {
            this.book = book;
            this.cached = cached;
        }

        /** Loads what the requests declare, then what those records refer to, with one query for each kind and round. */
        void fill(List<Request<?>> requests) {
            while (true) {
                Needs needs = new Needs(book);
                requests.forEach(request -> request.command().declare(needs));
                if (needs.missing().isEmpty()) {
                    return;
                }
                List<Stored> known = new ArrayList<>();
                Map<Class<?>, List<Key<?>>> unknown = new LinkedHashMap<>();
                for (Key<?> key : needs.missing()) {
                    Stored record = cached.get(key);
                    if (record == null) {
                        unknown.computeIfAbsent(key.type(), type -> new ArrayList<>())
                                .add(key);
                    } else {
                        known.add(record);
                    }
                }
                book.load(List.of(), known);
                unknown.forEach((type, keys) -> book.load(keys, shelf(type).load(book.ledger(), cast(keys))));
            }
        }

        void store() {
            Map<Class<?>, List<Change<Stored>>> byKind = new LinkedHashMap<>();
            for (Change<Stored> change : book.changes()) {
                Stored record = change.after();
                byKind.computeIfAbsent(record.key().type(), type -> new ArrayList<>())
                        .add(change);
                cached.compute(record.key(), (key, old) -> shelf(key.type()).isWorthCaching(record) ? record : null);
            }
            byKind.forEach((type, changes) -> shelf(type).store(book.ledger(), changes));
            cache.put(book.head(), cached);
        }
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
