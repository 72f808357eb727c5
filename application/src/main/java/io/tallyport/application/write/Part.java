package io.tallyport.application.write;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.journal.Journal;
import io.tallyport.application.journal.Outline;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.application.memory.Footprint;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.Request;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** As many of a group's requests as fit in memory together: loaded, decided and stored. Most groups are one part. */
final class Part implements AutoCloseable {
    private final Book book;
    private final Journal journal;
    private final Allowance allowance;
    private final Shelves.Visit storage;

    /** By idempotency key, the stored event that has used it. */
    private final Map<String, Outline> used = new HashMap<>();

    Part(Book book, Journal journal, Shelves shelves) {
        this.book = book;
        this.journal = journal;
        this.allowance = new Allowance(book.ledger());
        this.storage = shelves.visit(book, allowance);
    }

    Book book() {
        return book;
    }

    Shelves.Visit storage() {
        return storage;
    }

    /** Loads what the first requests need, and returns those. There is at least one. */
    List<Request<?>> prepare(List<Request<?>> requests) {
        List<String> keys = requests.stream()
                .map(request -> request.origin().keyOrNull())
                .filter(Objects::nonNull)
                .sorted()
                .toList();
        journal.outlinesOfKeys(book.ledger(), keys).forEach(outline -> used.put(outline.key(), outline));
        List<Request<?>> candidates = used.isEmpty() ? requests : loadReplays(requests);
        return candidates.subList(0, storage.fill(candidates, request -> earlier(request) == null));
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
            int admitted = allowance.admit(bounds);
            int count = admitted == 0 && replays.get(loaded) == 0 ? allowance.insist(new long[] {bounds[0]}) : admitted;
            if (count == 0) {
                return requests.subList(0, replays.get(loaded));
            }
            for (Event event : journal.load(book.ledger(), wanted.subList(loaded, loaded + count))) {
                book.remember(event);
                allowance.spend(Footprint.of(event.fact()));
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
        while (replies.size() < prepared.size() && (replies.isEmpty() || allowance.hasRoom())) {
            int known = events.size();
            replies.add(decide(prepared.get(replies.size())));
            for (int i = known; i < events.size(); i++) {
                allowance.spend(Footprint.of(events.get(i).fact()));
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

    /** Stores what was decided under the ledger's lock, and returns the head that it leaves. */
    Head store(LedgerStore ledgers) {
        if (!book.events().isEmpty()) {
            store(ledgers, () -> ledgers.save(book.head()));
        }
        storage.keep(used.isEmpty());
        return book.head();
    }

    /** As much as can goes in one exchange. The head moves first, since that takes the lock where it is not held yet. */
    void store(LedgerStore ledgers, Runnable moveHead) {
        ledgers.together(() -> {
            moveHead.run();
            journal.append(book.ledger(), book.events());
            storage.store(Shelf::sharesAnExchange);
        });
        storage.store(shelf -> !shelf.sharesAnExchange());
    }

    @Override
    public void close() {
        allowance.close();
    }
}
