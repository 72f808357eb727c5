package io.tallyport.application.write;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.memory.Footprint;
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
import java.util.Set;
import java.util.function.Predicate;

/** Hands each key and each changed record to the shelf of its kind. */
public final class Shelves {
    private final Map<Class<?>, Shelf<?, ?>> byType = new HashMap<>();
    private final RecordCache cache = new RecordCache();

    public Shelves(List<Shelf<?, ?>> shelves) {
        shelves.forEach(shelf -> byType.put(shelf.type(), shelf));
    }

    /** For a book that has just been opened on a locked head. */
    Visit visit(Book book, Allowance allowance) {
        return new Visit(book, allowance, cache.take(book.head()));
    }

    /** One part's use of the shelves. */
    final class Visit {
        private final Book book;
        private final Allowance allowance;
        private final RecordCache.Records cached;

        private Visit(Book book, Allowance allowance, RecordCache.Records cached) {
            this.book = book;
            this.allowance = allowance;
            this.cached = cached;
        }

        /**
         * Loads what the requests declare, then what those records refer to, for as long as the allowance lasts.
         * Returns how many requests, from the first, have all that they need. That is at least one.
         */
        int fill(List<Request<?>> requests, Predicate<Request<?>> needsRecords) {
            int ready = 0;
            boolean insisting = false;
            while (true) {
                Needs needs = new Needs(book);
                for (int i = ready; i < (insisting ? 1 : requests.size()); i++) {
                    if (needsRecords.test(requests.get(i))) {
                        requests.get(i).command().declare(needs);
                    }
                    ready += needs.missing().isEmpty() ? 1 : 0;
                }
                if (needs.missing().isEmpty()) {
                    return ready;
                }
                if (!load(needs.missing(), insisting)) {
                    if (ready > 0) {
                        return ready;
                    }
                    insisting = true;
                }
            }
        }

        /** At most one query for each kind. False if there was no room for any record. */
        private boolean load(Set<Key<?>> missing, boolean insisting) {
            boolean progress = false;
            List<Stored> known = new ArrayList<>();
            Map<Class<?>, List<Key<Stored>>> unknown = new LinkedHashMap<>();
            for (Key<Stored> key : cast(missing)) {
                Stored record = cached.get(key);
                if (record != null) {
                    known.add(record);
                } else if (key.isOptional() && !byType.containsKey(key.type())) {
                    book.load(List.of(key), List.of());
                    progress = true;
                } else if (unknown.computeIfAbsent(key.type(), type -> new ArrayList<>())
                                .size()
                        < Footprint.ROWS_PER_PAGE) {
                    requireNonNull(unknown.get(key.type())).add(key);
                }
            }
            book.load(List.of(), known);
            progress |= !known.isEmpty();
            for (Map.Entry<Class<?>, List<Key<Stored>>> kind : unknown.entrySet()) {
                Shelf<Key<Stored>, Stored> shelf = shelf(kind.getKey());
                long[] bounds = shelf.bounds(book.ledger(), kind.getValue());
                List<Key<Stored>> keys =
                        kind.getValue().subList(0, insisting ? allowance.insist(bounds) : allowance.admit(bounds));
                if (!keys.isEmpty()) {
                    List<Stored> found = shelf.load(book.ledger(), keys);
                    book.load(keys, found);
                    allowance.spend(found.stream().mapToLong(shelf::footprint).sum());
                    progress = true;
                }
            }
            return progress;
        }

        void store() {
            Map<Class<?>, List<Change<Stored>>> byKind = new LinkedHashMap<>();
            for (Change<Stored> change : book.changes()) {
                Stored record = change.after();
                byKind.computeIfAbsent(record.key().type(), type -> new ArrayList<>())
                        .add(change);
                cached.replace(record, shelf(record.key().type()));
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
    private static Set<Key<Stored>> cast(Set<?> keys) {
        return (Set<Key<Stored>>) keys;
    }
}
