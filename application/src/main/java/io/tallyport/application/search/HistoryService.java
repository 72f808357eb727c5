package io.tallyport.application.search;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.event.EventTypes;
import io.tallyport.application.journal.EventQuery;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.Outline;
import io.tallyport.application.journal.StoredEvents;
import io.tallyport.application.journal.TransferHeader;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.label.Labels;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Origin;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.transfer.Transfer;
import java.util.Comparator;
import java.util.List;

/** What has happened to an account, a transfer or a hold, other than movements. Lists come newest first. */
@ApplicationService
public class HistoryService {
    private final EventStore events;
    private final TransferStore transfers;
    private final AccountService accounts;

    public HistoryService(EventStore events, TransferStore transfers, AccountService accounts) {
        this.events = events;
        this.transfers = transfers;
        this.accounts = accounts;
    }

    /** With {@code changesOnly}, those of its terms, status and labels; otherwise its holds, orders, alerts and refusals too. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Page<Event> ofAccount(LedgerId ledger, AccountId id, boolean changesOnly, PageRequest page) {
        accounts.get(ledger, id);
        return merged(
                ledger,
                page,
                List.of(
                        EventQuery.about("account.opened", id.value()),
                        EventQuery.about("account.updated", id.value()),
                        changesOnly
                                ? EventQuery.about(
                                        Labels.EVENT, Labels.Id.of(id).toString())
                                : EventQuery.ofType(null, id)));
    }

    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Page<Event> ofHold(Hold hold, PageRequest page) {
        return merged(
                hold.ledger(),
                page,
                EventTypes.BUILT_IN.stream()
                        .filter(type -> type.startsWith("hold.") && !type.endsWith(Refusal.EVENT_SUFFIX))
                        .map(type -> EventQuery.about(type, hold.id()))
                        .toList());
    }

    /** The changes to its labels. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Page<Event> ofTransfer(Transfer transfer, PageRequest page) {
        return merged(
                transfer.ledger(),
                page,
                List.of(EventQuery.about(Labels.EVENT, Labels.Id.of(transfer).toString())));
    }

    /** Who asked for the event at a sequence, and under which key. */
    @Boundary(readOnly = true)
    public Origin origin(LedgerId ledger, long sequence) {
        return transfers.find(ledger, List.of(sequence)).stream()
                .map(TransferHeader::origin)
                .findFirst()
                .or(() -> events.find(ledger, List.of(sequence)).stream()
                        .map(Event::origin)
                        .findFirst())
                .orElseThrow(() -> Rejection.notFound("event", sequence));
    }

    private Page<Event> merged(LedgerId ledger, PageRequest page, List<EventQuery> queries) {
        return new StoredEvents(events)
                .pageOf(
                        ledger,
                        queries.stream()
                                .flatMap(query ->
                                        events.searchOutlines(ledger, query, page.before(), page.fetch()).stream())
                                .sorted(Comparator.comparingLong(Outline::sequence)
                                        .reversed())
                                .toList(),
                        page.limit(),
                        Budget.PAGE / 2);
    }
}
