package io.tallyport.application.attempt;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.journal.EventQuery;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.journal.StoredEvents;
import io.tallyport.application.journal.TransferQuery;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.paging.Rows;
import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Origin;
import io.tallyport.domain.ledger.Request;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** Keeps and reads the attempts log. Posted and refused attempts are the events that carry an idempotency key. */
@ApplicationService
public class AttemptService {
    /** What {@link #list} loads at most, from its three sources together. */
    public static final long PAGE_BYTES = Budget.PAGE * 3 / 2;

    private static final long SOURCE_BYTES = PAGE_BYTES / 3;
    private static final Comparator<Attempt> NEWEST_FIRST = Comparator.comparingLong(Attempt::sequence)
            .thenComparingLong(Attempt::failure)
            .reversed();

    private final LedgerStore ledgers;
    private final Journal journal;
    private final EventStore events;
    private final FailureStore failures;
    private final Clock clock;

    /** A keyed request that was rolled back, why, and the accounts under which it is found. */
    @Internal
    public record Undone(Request<?> request, String code, List<String> accounts) {}

    private record Position(long sequence, long failure) {
        static Position of(Attempt attempt) {
            return new Position(attempt.sequence(), attempt.failure());
        }

        @Override
        public String toString() {
            return sequence + " " + failure;
        }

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
        append(
                ledger,
                requests.stream()
                        .flatMap(request -> request.command() instanceof KeyedCommand<?> command
                                ? Stream.of(new Undone(request, code, command.accounts()))
                                : Stream.empty())
                        .toList());
    }

    /** Like {@link #recordFailures}, for requests that were decided before their caller rolled back. */
    @Boundary(propagation = Propagation.REQUIRES_NEW, isolation = Isolation.READ_COMMITTED, timeoutSeconds = 5)
    public void recordUndone(LedgerId ledger, List<Undone> requests) {
        append(ledger, requests);
    }

    private void append(LedgerId ledger, List<Undone> requests) {
        long sequence = ledgers.require(ledger).sequence();
        Instant now = Times.micros(clock.instant());
        // Time orders the failures; the random part keeps two nodes apart.
        long number = (now.toEpochMilli() << 20) + ThreadLocalRandom.current().nextInt(1, 1 << 19);
        List<FailureStore.Failure> failed = new ArrayList<>();
        for (Undone undone : requests) {
            KeyedCommand<?> command = (KeyedCommand<?>) undone.request().command();
            Origin origin = undone.request().origin();
            Attempt attempt = new Attempt(
                    sequence,
                    number++,
                    now,
                    Attempt.Result.FAILED,
                    undone.code(),
                    requireNonNull(origin.keyOrNull()),
                    origin.actor(),
                    command.subject(),
                    Json.object("request", command.summary()));
            failed.add(new FailureStore.Failure(attempt, undone.accounts()));
        }
        if (!failed.isEmpty()) {
            failures.append(ledger, failed);
        }
    }

    /** Newest first. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Page<Attempt> list(LedgerId ledger, AttemptQuery query, PageRequest page) {
        Instant to = query.to();
        Position start = page.position(
                Position::parse,
                new Position(
                        to == null || page.cursor() != null
                                ? Long.MAX_VALUE
                                : journal.firstRecordedFrom(ledgers.require(ledger), to),
                        0));
        long before = start.failure() > 0 ? start.sequence() + 1 : start.sequence();
        List<Page<Attempt>> sources = new ArrayList<>();
        if (query.includes(Attempt.Result.POSTED)) {
            TransferQuery posted = new TransferQuery(query.account(), query.key(), null, null, Metadata.NONE, true);
            sources.add(journal.searchTransfers(ledger, posted, before, page.limit(), SOURCE_BYTES)
                    .map(Attempt::of));
        }
        if (query.includes(Attempt.Result.POSTED) || query.includes(Attempt.Result.REFUSED)) {
            Boolean refused = query.includes(Attempt.Result.POSTED) == query.includes(Attempt.Result.REFUSED)
                    ? null
                    : query.includes(Attempt.Result.REFUSED);
            EventQuery others = new EventQuery(null, refused, query.account(), query.key(), true, null, query.code());
            sources.add(new StoredEvents(events)
                    .search(ledger, others, before, page.limit(), SOURCE_BYTES)
                    .map(Attempt::of));
        }
        if (query.includes(Attempt.Result.FAILED)) {
            sources.add(new Rows<Attempt>(
                            (last, count) -> {
                                Position from = last.map(Position::of).orElse(start);
                                return failures.search(ledger, query, from.sequence(), from.failure(), count);
                            },
                            Footprint.LARGEST_EVENT / 2,
                            attempt -> Footprint.RECORD + Footprint.ofJson(attempt.data()))
                    .page(page.limit(), SOURCE_BYTES, Position::of));
        }
        Page<Attempt> found = merge(sources, page.limit());
        boolean pastTheStart = query.from() != null
                && found.data().stream()
                        .anyMatch(attempt -> attempt.recordedAt().isBefore(query.from()));
        return new Page<>(found.data().stream().filter(query::isInTime).toList(), pastTheStart ? null : found.next());
    }

    /** Where one source was cut short, older attempts from the others must wait for the next page. */
    private static Page<Attempt> merge(List<Page<Attempt>> sources, int limit) {
        Optional<Attempt> cut = sources.stream()
                .filter(source -> source.next() != null)
                .map(source -> source.data().get(source.data().size() - 1))
                .min(NEWEST_FIRST);
        List<Attempt> found = sources.stream()
                .flatMap(source -> source.data().stream())
                .filter(attempt -> cut.isEmpty() || NEWEST_FIRST.compare(attempt, cut.get()) <= 0)
                .sorted(NEWEST_FIRST)
                .toList();
        List<Attempt> shown = found.subList(0, Math.min(limit, found.size()));
        return new Page<>(
                shown,
                cut.isEmpty() && found.size() <= limit
                        ? null
                        : PageRequest.encode(Position.of(shown.get(shown.size() - 1))));
    }
}
