package io.tallyport.application.write;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Origin;
import io.tallyport.domain.ledger.Request;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** The only code that changes a ledger. It knows no kind of command and no kind of record. */
@ApplicationService
public class LedgerWriter implements GroupWriter {
    private static final int MAX_UPKEEP = 5000;

    private final LedgerStore ledgers;
    private final Journal journal;
    private final Shelves shelves;
    private final Upkeep upkeep;
    private final Clock clock;

    public LedgerWriter(LedgerStore ledgers, Journal journal, Shelves shelves, Upkeep upkeep, Clock clock) {
        this.ledgers = ledgers;
        this.journal = journal;
        this.shelves = shelves;
        this.upkeep = upkeep;
        this.clock = clock;
    }

    /** READ COMMITTED, because what is read after the lock must include what its last holder committed. */
    @Override
    @Boundary(isolation = Isolation.READ_COMMITTED)
    public List<Reply<?>> write(LedgerId ledger, List<Request<?>> requests) {
        Head head = ledgers.lock(ledger).orElse(null);
        if (head == null) {
            return Collections.nCopies(requests.size(), new Reply.Thrown<>(Rejection.notFound("ledger", ledger)));
        }
        Book book = new Book(head, clock.instant());
        journal.findByKeys(
                        ledger,
                        requests.stream()
                                .map(request -> request.origin().keyOrNull())
                                .filter(Objects::nonNull)
                                .sorted()
                                .toList())
                .forEach(book::remember);
        Shelves.Visit storage = shelves.visit(book);
        storage.fill(requests);

        List<Reply<?>> replies = new ArrayList<>(requests.size());
        if (catchUp(book, storage)) {
            requests.forEach(request -> replies.add(decide(book, request)));
        } else {
            replies.addAll(Collections.nCopies(
                    requests.size(),
                    new Reply.Thrown<>(
                            new UnavailableException("The ledger is recording a backlog of expired holds."))));
        }

        journal.append(ledger, book.events());
        storage.store();
        if (!book.events().isEmpty()) {
            ledgers.save(book.head());
        }
        return replies;
    }

    /** False if more is due than one transaction should take on. What was done still commits, so a backlog shrinks. */
    private boolean catchUp(Book book, Shelves.Visit storage) {
        List<Request<?>> due = new ArrayList<>();
        upkeep.due(book, MAX_UPKEEP).forEach(command -> due.add(Request.of(Origin.SYSTEM, command)));
        storage.fill(due);
        due.forEach(book::execute);
        return due.size() < MAX_UPKEEP;
    }

    private static <R> Reply<R> decide(Book book, Request<R> request) {
        try {
            return new Reply.Answered<>(book.execute(request));
        } catch (Rejection rejection) {
            return new Reply.Thrown<>(rejection);
        }
    }
}
