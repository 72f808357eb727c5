package io.tallyport.application.write;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.memory.Footprint;
import io.tallyport.application.memory.MemoryBudget;
import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Change;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Origin;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.ledger.Stored;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Hands each key and each changed record to the shelf of its kind. */
public final class Shelves {
    private final Map<Class<?>, Shelf<?, ?>> byType = new HashMap<>();
    private final RecordCache cache;
    private final MemoryBudget memory;

    /** @deprecated Give it the memory budget too. */
    @Deprecated(since = "1.2")
    public Shelves(List<Shelf<?, ?>> shelves) {
        this(shelves, MemoryBudget.ofThisJvm());
    }

    public Shelves(List<Shelf<?, ?>> shelves, MemoryBudget memory) {
        this.memory = memory;
        this.cache = new RecordCache(memory.cacheBytes());
        shelves.forEach(shelf -> byType.put(shelf.type(), shelf));
    }

    /** The memory for one part's records. */
    MemoryReservation reserve(LedgerId ledger) {
        return new MemoryReservation(memory, ledger);
    }

    /**
     * What is worth asking for together with the lock, as far as this node can tell before it has that.
     *
     * @param keys by kind, those that the requests need and the node does not remember
     * @param nextDue whether it does not know when something falls due
     */
    record Wanted(Map<Class<?>, List<Key<Stored>>> keys, boolean nextDue) {}

    Wanted wanted(LedgerId ledger, Instant now, List<Request<?>> requests, MemoryReservation reservation) {
        RecordCache.Records remembered = cache.peek(ledger);
        Book guess = new Book(Head.empty(ledger), now);
        Needs needs;
        List<Stored> known = List.of();
        do {
            guess.load(List.of(), known);
            needs = new Needs(guess);
            for (Request<?> request : requests) {
                request.command().declare(needs);
            }
            known = needs.missing().stream()
                    .map(remembered::get)
                    .filter(Objects::nonNull)
                    .toList();
        } while (!known.isEmpty());
        List<Key<Stored>> keys = cast(needs.missing()).stream()
                .filter(key ->
                        byType.containsKey(key.type()) && shelf(key.type()).loadsWithTheLock())
                .limit(Footprint.ROWS_PER_PAGE)
                .toList();
        int admitted = keys.isEmpty()
                ? 0
                : reservation.admit(
                        keys.stream().mapToLong(key -> Footprint.LARGEST_ROW).toArray());
        return new Wanted(byKind(keys.subList(0, admitted)), remembered.nextDue == null);
    }

    List<Stored> load(LedgerId ledger, Wanted wanted) {
        return wanted.keys().entrySet().stream()
                .flatMap(kind -> shelf(kind.getKey()).load(ledger, kind.getValue()).stream())
                .toList();
    }

    private static Map<Class<?>, List<Key<Stored>>> byKind(List<Key<Stored>> keys) {
        return keys.stream().collect(Collectors.groupingBy(Key::type, LinkedHashMap::new, Collectors.toList()));
    }

    /** For a book that has just been opened. */
    Loader loader(Book book, MemoryReservation reservation) {
        return new Loader(book, reservation, cache.take(book.head()));
    }

    /**
     * Answers commands that only read, without the ledger's lock and a few at a time. {@code supposed} takes the place of the
     * stored records with the same keys.
     */
    @Internal
    public <R> List<R> inspect(Head head, Instant now, List<Stored> supposed, List<Command<R>> questions) {
        List<Request<?>> requests = questions.stream()
                .<Request<?>>map(question -> Request.of(Origin.SYSTEM, question))
                .toList();
        List<R> answers = new ArrayList<>();
        while (answers.size() < questions.size()) {
            try (MemoryReservation reservation = reserve(head.ledger())) {
                Book book = new Book(head, now);
                book.load(List.of(), supposed);
                int ready = new Loader(book, reservation, new RecordCache.Records())
                        .fill(requests.subList(answers.size(), requests.size()), request -> true);
                questions
                        .subList(answers.size(), answers.size() + ready)
                        .forEach(question -> answers.add(((Decision.Accepted<R>) question.decide(book)).result()));
            }
        }
        return answers;
    }

    /** One part's use of the shelves. */
    final class Loader {
        private final Book book;
        private final MemoryReservation reservation;
        final RecordCache.Records cached;

        private Loader(Book book, MemoryReservation reservation, RecordCache.Records cached) {
            this.book = book;
            this.reservation = reservation;
            this.cached = cached;
        }

        /**
         * Loads what the requests declare, then what those records refer to, for as long as the reservation lasts.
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

        /** Takes what storage found for these keys. */
        void take(List<Key<Stored>> asked, List<Stored> found) {
            book.load(asked, found);
            for (Stored record : found) {
                Shelf<?, Stored> shelf = shelf(record.key().type());
                cached.replace(record, shelf);
                reservation.spend(shelf.footprint(record));
            }
        }

        /** Returns the keys that storage must be asked for. */
        private List<Key<Stored>> loadCached(Set<Key<?>> missing) {
            List<Stored> known = new ArrayList<>();
            List<Key<Stored>> unknown = new ArrayList<>();
            for (Key<Stored> key : cast(missing)) {
                Stored record = cached.get(key);
                if (record != null) {
                    known.add(record);
                } else if (key.isOptional() && !byType.containsKey(key.type())) {
                    book.load(List.of(key), List.of());
                } else {
                    unknown.add(key);
                }
            }
            book.load(List.of(), known);
            return unknown;
        }

        /** At most one query for each kind. False if there was no room for any record. */
        private boolean load(Set<Key<?>> missing, boolean insisting) {
            List<Key<Stored>> uncached = loadCached(missing);
            boolean progress = uncached.size() < missing.size();
            for (Map.Entry<Class<?>, List<Key<Stored>>> kind : byKind(uncached).entrySet()) {
                Shelf<Key<Stored>, Stored> shelf = shelf(kind.getKey());
                List<Key<Stored>> wanted =
                        kind.getValue().subList(0, Math.min(kind.getValue().size(), Footprint.ROWS_PER_PAGE));
                long[] bounds = shelf.bounds(book.ledger(), wanted);
                List<Key<Stored>> keys =
                        wanted.subList(0, insisting ? reservation.insist(bounds) : reservation.admit(bounds));
                if (!keys.isEmpty()) {
                    take(keys, shelf.load(book.ledger(), keys));
                    progress = true;
                }
            }
            return progress;
        }

        boolean allShareAnExchange() {
            return book.changes().stream()
                    .allMatch(change -> shelf(change.after().key().type()).sharesAnExchange());
        }

        /** Stores the changed records of the shelves that can share an exchange, or of those that cannot. */
        void store(boolean sharing) {
            Map<Class<?>, List<Change<Stored>>> byKind = new LinkedHashMap<>();
            for (Change<Stored> change : book.changes()) {
                Class<?> kind = change.after().key().type();
                if (shelf(kind).sharesAnExchange() == sharing) {
                    byKind.computeIfAbsent(kind, type -> new ArrayList<>()).add(change);
                }
            }
            byKind.forEach((type, changes) -> shelf(type).store(book.ledger(), changes));
        }

        /** Leaves the changed records for the next group, under the head that this part reached. */
        void keep(Upkeep upkeep) {
            Instant due = cached.nextDue;
            for (Change<Stored> change : book.changes()) {
                Stored record = change.after();
                cached.replace(record, shelf(record.key().type()));
                due = due != null && upkeep.dueAt(record).isBefore(due) ? upkeep.dueAt(record) : due;
            }
            cached.nextDue = due;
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
