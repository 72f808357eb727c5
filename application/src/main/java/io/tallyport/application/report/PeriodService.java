package io.tallyport.application.report;

import io.tallyport.application.account.AccountStore;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.journal.EntryStore;
import io.tallyport.application.journal.EventQuery;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.StoredEvents;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.write.Commands;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.ClosePeriod;
import io.tallyport.domain.ledger.Closing;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.RecordIds;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** Closes periods. */
@ApplicationService
public class PeriodService {
    private final Commands commands;
    private final LedgerStore ledgers;
    private final EventStore events;
    private final ClosingStore closings;
    private final Balances balances;
    private final Clock clock;

    public PeriodService(
            Commands commands,
            LedgerStore ledgers,
            EventStore events,
            ClosingStore closings,
            AccountStore accounts,
            EntryStore entries,
            Clock clock) {
        this.commands = commands;
        this.ledgers = ledgers;
        this.events = events;
        this.closings = closings;
        this.balances = new Balances(accounts, entries);
        this.clock = clock;
    }

    /** Reads the trial balance under the ledger's lock, so a racing backdated transfer is either in it or refused. */
    @Boundary(isolation = Isolation.READ_COMMITTED, timeoutSeconds = 300)
    public Outcome<Closing> close(Caller caller, Instant through) {
        LedgerId ledger = caller.ledger();
        Instant end = Times.checked("through", through);
        Head head = ledgers.lock(ledger).orElseThrow(() -> Rejection.notFound("ledger", ledger));
        ClosePeriod.requirePast(end, head.timeAt(clock.instant()));
        AtomicLong count = new AtomicLong();
        Map<String, String> totals = head.isClosedAt(end)
                ? Map.of()
                : balances.walk(ledger, null, end, Basis.EFFECTIVE, lines -> {
                    closings.append(ledger, end, lines);
                    count.addAndGet(lines.size());
                });
        return commands.execute(caller, new ClosePeriod(end, count.get(), totals));
    }

    /** Newest first. */
    @Boundary(readOnly = true)
    public Page<Closing> list(LedgerId ledger, PageRequest page) {
        return new StoredEvents(events)
                .page(ledger, EventQuery.ofType(Closing.EVENT, null), page)
                .map(event -> Closing.of(event.fact()));
    }

    /** The trial balance as the closing recorded it. */
    @Boundary(readOnly = true)
    public Page<BalanceLine> recorded(LedgerId ledger, String id, PageRequest page) {
        Closing closing = Closing.of(events.require(ledger, RecordIds.CLOSING, Closing.EVENT, id));
        return page.page(closings.list(ledger, closing.through(), page.after(), page.fetch()), BalanceLine::account);
    }
}
