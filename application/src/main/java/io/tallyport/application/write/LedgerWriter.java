package io.tallyport.application.write;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.IndexesOnly;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Origin;
import io.tallyport.domain.ledger.Request;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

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
    @IndexesOnly
    public List<Reply<?>> write(LedgerId ledger, List<Request<?>> requests) {
        Head head = ledgers.lock(ledger).orElse(null);
        if (head == null) {
            return Collections.nCopies(requests.size(), new Reply.Thrown<>(Rejection.notFound("ledger", ledger)));
        }
        Instant now = clock.instant();
        List<Reply<?>> replies = new ArrayList<>(requests.size());
        Head reached = head;
        boolean caughtUp = false;
        while (replies.size() < requests.size()) {
            List<Command<?>> due;
            try (Part part = new Part(new Book(reached, now), journal, shelves)) {
                List<Request<?>> prepared = part.prepare(requests.subList(replies.size(), requests.size()));
                due = caughtUp ? List.of() : upkeep.due(part.book(), MAX_UPKEEP);
                if (due.isEmpty()) {
                    replies.addAll(part.decide(prepared));
                }
                reached = part.store(ledgers);
            }
            caughtUp |= !due.isEmpty();
            reached = catchUp(reached, now, due);
            if (due.size() >= MAX_UPKEEP) {
                // More is due than one transaction should take on. What was done still commits, so a backlog shrinks.
                replies.addAll(Collections.nCopies(
                        requests.size() - replies.size(),
                        new Reply.Thrown<>(
                                new UnavailableException("The ledger is recording a backlog of expired holds."))));
            }
        }

        return replies;
    }

    @Override
    @Boundary(propagation = Propagation.NEVER)
    public Optional<Draft> draft(LedgerId ledger, List<Request<?>> requests) {
        return shelves.expected(ledger)
                .flatMap(head -> Draft.of(new Part(new Book(head, clock.instant()), journal, shelves), requests));
    }

    /** READ COMMITTED, so that waiting for the lock ends in a second look at the head. */
    @Override
    @Boundary(isolation = Isolation.READ_COMMITTED)
    @IndexesOnly
    public List<Reply<?>> store(Draft draft) {
        return draft.store(ledgers, upkeep);
    }

    private Head catchUp(Head head, Instant now, List<Command<?>> due) {
        List<Request<?>> rest = due.stream()
                .<Request<?>>map(command -> Request.of(Origin.SYSTEM, command))
                .toList();
        Head reached = head;
        while (!rest.isEmpty()) {
            try (Part part = new Part(new Book(reached, now), journal, shelves)) {
                List<Reply<?>> replies = part.decide(part.prepare(rest));
                replies.forEach(Reply::get);
                rest = rest.subList(replies.size(), rest.size());
                reached = part.store(ledgers);
            }
        }
        return reached;
    }
}
