package io.tallyport.application.attempt;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.journal.EventQuery;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.journal.TransferQuery;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Request;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** Keeps and reads the attempts log. Posted and refused attempts are the events that carry an idempotency key. */
@ApplicationService
public class AttemptService {
    private final LedgerStore ledgers;
    private final Journal journal;
    private final EventStore events;
    private final FailureStore failures;
    private final Clock clock;

    private record Position(long sequence, long failure) {
        static Position parse(String text) {
            String[] parts = text.split(" ", 2);
            return new Position(Long.parseLong(parts[0]), Long.parseLong(parts[1]));
        }
    }

    public AttemptService(LedgerStore ledgers, Journal journal, EventStore events, FailureStore failures, Clock clock) {
        this.ledgers = ledgers;
        this.journal = journal;
        this.events = events;
        this.failures = failures;
        this.clock = clock;
    }

    /** Call it after the rollback, once the failed transaction has given back its connection. */
    @Boundary(propagation = Propagation.REQUIRES_NEW, isolation = Isolation.READ_COMMITTED, timeoutSeconds = 5)
    public void recordFailures(LedgerId ledger, List<Request<?>> requests, String code) {
        long sequence = ledgers.require(ledger).sequence();
        Instant now = Times.micros(clock.instant());
        // Time orders the failures; the random part keeps two nodes apart.
        long number = (now.toEpochMilli() << 20) + ThreadLocalRandom.current().nextInt(1, 1 << 19);
        List<FailureStore.Failure> failed = new ArrayList<>();
        for (Request<?> request : requests) {
            if (request.command() instanceof KeyedCommand<?> command) {
                Attempt attempt = new Attempt(
                        sequence,
                        number++,
                        now,
                        Attempt.Result.FAILED,
                        code,
                        requireNonNull(request.origin().keyOrNull()),
                        request.origin().actor(),
                        command.subject(),
                        Json.object("request", command.summary()));
                failed.add(new FailureStore.Failure(attempt, command.accounts()));
            }
        }
        if (!failed.isEmpty()) {
            failures.append(ledger, failed);
        }
    }

    /** Newest first. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Page<Attempt> list(LedgerId ledger, AttemptQuery query, PageRequest page) {
        Position start = page.position(Position::parse, new Position(Long.MAX_VALUE, 0));
        long before = start.failure() > 0 ? start.sequence() + 1 : start.sequence();
        List<Attempt> found = new ArrayList<>();
        // Where the transfers were cut short, older attempts from the other sources must wait for the next page.
        long oldest = 0;
        if (query.includes(Attempt.Result.POSTED)) {
            Page<Event> posted = journal.searchTransfers(
                    ledger,
                    new TransferQuery(query.account(), query.key(), null, null, Metadata.NONE, true),
                    before,
                    page.limit());
            posted.data().forEach(event -> found.add(Attempt.of(event)));
            oldest = posted.next() == null ? 0 : found.get(found.size() - 1).sequence();
        }
        if (query.outcome() != Attempt.Result.FAILED) {
            Boolean refused = query.outcome() == null ? null : query.outcome() == Attempt.Result.REFUSED;
            events.search(
                            ledger,
                            new EventQuery(null, refused, query.account(), query.key(), true),
                            before,
                            page.fetch())
                    .forEach(event -> found.add(Attempt.of(event)));
        }
        if (query.includes(Attempt.Result.FAILED)) {
            found.addAll(failures.search(ledger, query, start.sequence(), start.failure(), page.fetch()));
        }
        long floor = oldest;
        List<Attempt> shown = found.stream()
                .filter(attempt -> attempt.sequence() >= floor)
                .sorted(Comparator.comparingLong(Attempt::sequence)
                        .thenComparingLong(Attempt::failure)
                        .reversed())
                .limit(page.limit())
                .toList();
        if (floor == 0 && shown.size() == found.size()) {
            return new Page<>(shown, null);
        }
        Attempt last = shown.get(shown.size() - 1);
        return new Page<>(shown, PageRequest.encode(last.sequence() + " " + last.failure()));
    }
}
