package io.tallyport.application.report;

import io.tallyport.application.account.AccountStore;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.application.journal.EntryStore;
import io.tallyport.application.journal.EventQuery;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.Outline;
import io.tallyport.application.journal.StoredEvents;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.application.memory.MemoryBudget;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.paging.Scan;
import io.tallyport.application.write.Commands;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.ClosePeriod;
import io.tallyport.domain.ledger.Closing;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.ledger.ReopenPeriod;
import io.tallyport.domain.ledger.Reopening;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;

/** Closes periods, and reopens them. */
@ApplicationService
public class PeriodService {
    /** Catching up ends when a round had no more events than this to take in, or after so many rounds. */
    private static final int CLOSE_ENOUGH = 1000;

    private static final int MAX_ROUNDS = 20;

    private final Commands commands;
    private final LedgerStore ledgers;
    private final EventStore events;
    private final ClosingStore closings;
    private final Balances balances;
    private final Clock clock;

    /** @deprecated Give it the memory budget too. */
    @Deprecated(since = "1.2")
    public PeriodService(
            Commands commands,
            LedgerStore ledgers,
            EventStore events,
            ClosingStore closings,
            AccountStore accounts,
            EntryStore entries,
            Clock clock) {
        this(commands, ledgers, events, closings, accounts, entries, clock, MemoryBudget.ofThisJvm());
    }

    public PeriodService(
            Commands commands,
            LedgerStore ledgers,
            EventStore events,
            ClosingStore closings,
            AccountStore accounts,
            EntryStore entries,
            Clock clock,
            MemoryBudget memory) {
        this.commands = commands;
        this.ledgers = ledgers;
        this.events = events;
        this.closings = closings;
        this.balances = new Balances(accounts, entries, null, memory);
        this.clock = clock;
    }

    /**
     * Records the trial balance while writes go on, and takes the ledger's lock only to add what they changed. So a
     * racing backdated transfer is either in the closing or refused.
     */
    @Boundary(isolation = Isolation.READ_COMMITTED, timeoutSeconds = Boundary.REPORT_TIMEOUT_SECONDS)
    public Outcome<Closing> close(Caller caller, Instant through) {
        LedgerId ledger = caller.ledger();
        Instant end = Times.checked("through", through);
        closings.lock(ledger);
        Head head = closings.keepsRevisions() ? ledgers.require(ledger) : lock(ledger);
        ClosePeriod.requirePast(end, head.timeAt(clock.instant()));
        if (head.isClosedAt(end)) {
            return commands.execute(caller, new ClosePeriod(end, 0, Map.of()));
        }
        try (ClosingBalances draft =
                new ClosingBalances(ledger, end, lastReopening(ledger), balances, events, closings)) {
            draft.begin(head.sequence());
            long behind = Long.MAX_VALUE;
            for (int round = 0; round < MAX_ROUNDS && behind > CLOSE_ENOUGH; round++) {
                long latest = ledgers.require(ledger).sequence();
                behind = latest - draft.sequence();
                draft.catchUp(latest);
            }
            Head locked = lock(ledger);
            if (locked.isClosedAt(end)) {
                throw new UnavailableException("The period was closed meanwhile.");
            }
            draft.catchUp(locked.sequence());
            return commands.execute(caller, draft.command());
        }
    }

    private long lastReopening(LedgerId ledger) {
        return events.searchOutlines(ledger, EventQuery.ofType(Reopening.EVENT, null), Long.MAX_VALUE, 1).stream()
                .mapToLong(Outline::sequence)
                .findFirst()
                .orElse(0);
    }

    /** Takes back the latest closing that stands, so that the one before it counts again. Its balances stay readable. */
    @Boundary(isolation = Isolation.READ_COMMITTED)
    public Outcome<Closing> reopen(Caller caller, String id, String reason) {
        LedgerId ledger = caller.ledger();
        closings.lock(ledger);
        Closing closing = require(ledger, id);
        Scan<Event> earlier = new Scan<>(
                1,
                last -> events.search(
                        ledger,
                        EventQuery.ofType(Closing.EVENT, null),
                        last.map(Event::sequence).orElse(RecordIds.CLOSING.parse(ledger, id)),
                        1));
        Instant before = null;
        while (before == null && earlier.peek() != null) {
            Closing candidate = asItStands(ledger, earlier.take().fact());
            before = candidate.reopening() == null ? candidate.through() : null;
        }
        return commands.execute(caller, new ReopenPeriod(closing, before, caller.actor(), reason));
    }

    private Closing require(LedgerId ledger, String id) {
        return asItStands(ledger, events.require(ledger, RecordIds.CLOSING, Closing.EVENT, id));
    }

    private Closing asItStands(LedgerId ledger, Fact closed) {
        Closing closing = Closing.of(closed);
        return closing.with(
                events.search(ledger, EventQuery.about(Reopening.EVENT, closing.id()), Long.MAX_VALUE, 1).stream()
                        .findFirst()
                        .map(Reopening::of)
                        .orElse(null));
    }

    @Boundary(readOnly = true)
    public Closing get(LedgerId ledger, String id) {
        return require(ledger, id);
    }

    private Head lock(LedgerId ledger) {
        return ledgers.lock(ledger).orElseThrow(() -> Rejection.notFound("ledger", ledger));
    }

    /** Newest first. */
    @Boundary(readOnly = true)
    public Page<Closing> list(LedgerId ledger, PageRequest page) {
        return new StoredEvents(events)
                .page(ledger, EventQuery.ofType(Closing.EVENT, null), page)
                .map(event -> asItStands(ledger, event.fact()));
    }

    /** The trial balance as the closing recorded it. */
    @Boundary(readOnly = true)
    public Page<BalanceLine> recorded(LedgerId ledger, String id, PageRequest page) {
        Closing closing = Closing.of(events.require(ledger, RecordIds.CLOSING, Closing.EVENT, id));
        return page.page(
                closings.list(ledger, closing.through(), closing.round(), page.after(), page.fetch()),
                BalanceLine::account);
    }
}
