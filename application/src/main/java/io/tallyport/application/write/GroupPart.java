package io.tallyport.application.write;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.journal.Journal;
import io.tallyport.application.journal.Outline;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.application.memory.Footprint;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.ledger.Stored;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** As many of a group's requests as fit in memory together: loaded, decided and stored. Most groups are one part. */
final class GroupPart {
    /** What a part works with. */
    record Storage(LedgerStore ledgers, Journal journal, Shelves shelves, Upkeep upkeep) {}

    /** What its first exchange brings. */
    private record Read(
            Optional<Head> head,
            List<Outline> used,
            List<Stored> records,
            @Nullable Instant nextDue) {}

    private final Storage storage;
    private final Book book;
    private final MemoryReservation reservation;
    private final Shelves.Loader shelves;

    /** By idempotency key, the stored event that has used it. */
    private final Map<String, Outline> used = new HashMap<>();

    private GroupPart(Storage storage, Book book, MemoryReservation reservation) {
        this.storage = storage;
        this.book = book;
        this.reservation = reservation;
        this.shelves = storage.shelves().loader(book, reservation);
    }

    /**
     * Reads, in one exchange, the head, the requests' keys, and the records that this node does not remember. Empty if
     * there is no head.
     *
     * @param head takes the lock, unless an earlier part has
     */
    static Optional<GroupPart> open(
            Storage storage,
            LedgerId ledger,
            Supplier<Optional<Head>> head,
            InstantSource clock,
            List<Request<?>> requests,
            MemoryReservation reservation) {
        List<String> keys = requests.stream()
                .map(request -> request.origin().keyOrNull())
                .filter(Objects::nonNull)
                .sorted()
                .toList();
        Shelves.Wanted wanted = storage.shelves().wanted(ledger, clock.instant(), requests, reservation);
        Read read = storage.ledgers()
                .readTogether(() -> new Read(
                        head.get(),
                        storage.journal().outlinesOfKeys(ledger, keys),
                        storage.shelves().load(ledger, wanted),
                        wanted.nextDue() ? storage.upkeep().nextDue(ledger) : null));
        return read.head().map(locked -> {
            GroupPart part = new GroupPart(storage, new Book(locked, clock.instant()), reservation);
            read.used().forEach(outline -> part.used.put(outline.key(), outline));
            part.shelves.take(
                    wanted.keys().values().stream().flatMap(List::stream).toList(), read.records());
            if (read.nextDue() != null) {
                part.shelves.cached.nextDue = read.nextDue();
            }
            return part;
        });
    }

    Book book() {
        return book;
    }

    /** Loads what else the first requests need, and returns those. There is at least one. */
    List<Request<?>> prepare(List<Request<?>> requests) {
        List<Request<?>> candidates = used.isEmpty() ? requests : loadReplays(requests);
        return candidates.subList(0, shelves.fill(candidates, request -> earlier(request) == null));
    }

    /** What must be recorded before the prepared requests. It costs no query while nothing can have fallen due. */
    List<Command<?>> due(int limit) {
        Instant next = shelves.cached.nextDue;
        if (next != null && book.now().isBefore(next)) {
            return List.of();
        }
        shelves.cached.nextDue = null;
        return storage.upkeep().due(book, limit);
    }

    /** A reused key is told by its fingerprint alone, so only the events that will be replayed are read. */
    private List<Request<?>> loadReplays(List<Request<?>> requests) {
        List<Integer> replays = IntStream.range(0, requests.size())
                .filter(i -> {
                    Outline earlier = earlier(requests.get(i));
                    return earlier != null
                            && earlier.fingerprint() == requests.get(i).origin().fingerprint();
                })
                .boxed()
                .toList();
        List<Outline> wanted = replays.stream()
                .map(i -> requireNonNull(earlier(requests.get(i))))
                .toList();
        int loaded = 0;
        while (loaded < wanted.size()) {
            long[] bounds =
                    wanted.stream().skip(loaded).mapToLong(Outline::bound).toArray();
            int admitted = reservation.admit(bounds);
            int count =
                    admitted == 0 && replays.get(loaded) == 0 ? reservation.insist(new long[] {bounds[0]}) : admitted;
            if (count == 0) {
                return requests.subList(0, replays.get(loaded));
            }
            for (Event event : storage.journal().load(book.ledger(), wanted.subList(loaded, loaded + count))) {
                book.remember(event);
                reservation.spend(Footprint.of(event.fact()));
            }
            loaded += count;
        }
        return requests;
    }

    private @Nullable Outline earlier(Request<?> request) {
        return used.isEmpty() ? null : used.get(request.origin().keyOrNull());
    }

    /** Decides prepared requests in order, and stops early when their events have filled the part. */
    List<Reply<?>> decide(List<Request<?>> prepared) {
        List<Reply<?>> replies = new ArrayList<>(prepared.size());
        List<Event> events = book.events();
        while (replies.size() < prepared.size() && (replies.isEmpty() || reservation.hasRoom())) {
            int known = events.size();
            replies.add(decide(prepared.get(replies.size())));
            for (int i = known; i < events.size(); i++) {
                reservation.spend(Footprint.of(events.get(i).fact()));
            }
        }
        return replies;
    }

    private <R> Reply<R> decide(Request<R> request) {
        try {
            Outline earlier = earlier(request);
            if (earlier != null) {
                request.origin().requireSameRequest(earlier.fingerprint());
            }
            return new Reply.Answered<>(book.execute(request));
        } catch (Rejection rejection) {
            return new Reply.Thrown<>(rejection);
        }
    }

    /** Stores what was decided, as much as can in one exchange, and returns the head that it leaves. */
    Head store(boolean last) {
        if (!book.events().isEmpty()) {
            Runnable writes = () -> {
                storage.ledgers().save(book.head());
                storage.journal().append(book.ledger(), book.events());
                shelves.store(true);
            };
            if (last && shelves.allShareAnExchange()) {
                storage.ledgers().finishWith(writes);
            } else {
                storage.ledgers().together(writes);
                shelves.store(false);
            }
        }
        shelves.keep(storage.upkeep());
        return book.head();
    }
}
