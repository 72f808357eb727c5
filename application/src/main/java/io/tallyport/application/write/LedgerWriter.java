package io.tallyport.application.write;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Carried;
import io.tallyport.application.boundary.IndexesOnly;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Origin;
import io.tallyport.domain.ledger.Request;
import java.time.Clock;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The only code that changes a ledger. It knows no kind of command and no kind of record. */
@ApplicationService
public class LedgerWriter implements GroupWriter {
    private static final int MAX_UPKEEP = 5000;

    private final GroupPart.Storage storage;
    private final Clock clock;

    public LedgerWriter(LedgerStore ledgers, Journal journal, Shelves shelves, Upkeep upkeep, Clock clock) {
        this.storage = new GroupPart.Storage(ledgers, journal, shelves, upkeep);
        this.clock = clock;
    }

    /**
     * Lock and read, write, commit: three exchanges, if the group is one part and nothing has fallen due. READ COMMITTED,
     * because what is read after the lock must include what its last holder committed.
     */
    @Override
    @Boundary(isolation = Isolation.READ_COMMITTED)
    @IndexesOnly
    @Carried
    public List<Reply<?>> write(LedgerId ledger, List<Request<?>> requests) {
        List<Reply<?>> replies = new ArrayList<>(requests.size());
        Supplier<Optional<Head>> head = () -> storage.ledgers().lock(ledger);
        InstantSource time = clock;
        boolean caughtUp = false;
        do {
            List<Request<?>> rest = requests.subList(replies.size(), requests.size());
            List<Command<?>> due;
            Head stored;
            try (MemoryReservation reservation = storage.shelves().reserve(ledger)) {
                GroupPart part = GroupPart.open(storage, ledger, head, time, rest, reservation)
                        .orElse(null);
                if (part == null) {
                    return Collections.nCopies(
                            requests.size(), new Reply.Thrown<>(Rejection.notFound("ledger", ledger)));
                }
                time = InstantSource.fixed(part.book().now());
                List<Request<?>> prepared = part.prepare(rest);
                due = caughtUp ? List.of() : part.due(MAX_UPKEEP);
                if (due.isEmpty()) {
                    replies.addAll(part.decide(prepared));
                }
                stored = part.store(replies.size() == requests.size());
            }
            caughtUp |= !due.isEmpty();
            Head reached = catchUp(stored, time, due);
            head = () -> Optional.of(reached);
            if (due.size() >= MAX_UPKEEP) {
                // More is due than one transaction should take on. What was done still commits, so a backlog shrinks.
                replies.addAll(Collections.nCopies(
                        rest.size(),
                        new Reply.Thrown<>(
                                new UnavailableException("The ledger is recording a backlog of expired holds."))));
            }
        } while (replies.size() < requests.size());
        return replies;
    }

    private Head catchUp(Head head, InstantSource time, List<Command<?>> due) {
        List<Request<?>> rest = due.stream()
                .<Request<?>>map(command -> Request.of(Origin.SYSTEM, command))
                .toList();
        Head reached = head;
        while (!rest.isEmpty()) {
            Optional<Head> held = Optional.of(reached);
            try (MemoryReservation reservation = storage.shelves().reserve(head.ledger())) {
                GroupPart part = GroupPart.open(storage, head.ledger(), () -> held, time, rest, reservation)
                        .orElseThrow();
                List<Reply<?>> replies = part.decide(part.prepare(rest));
                replies.forEach(Reply::get);
                rest = rest.subList(replies.size(), rest.size());
                reached = part.store(false);
            }
        }
        return reached;
    }
}
