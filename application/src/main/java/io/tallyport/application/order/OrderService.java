package io.tallyport.application.order;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.journal.EventQuery;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.StoredEvents;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.write.Commands;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.order.Order;
import io.tallyport.domain.order.PlaceOrder;
import org.jspecify.annotations.Nullable;

/** The checkout. An order never changes, so its event is all the storage that it needs. */
@ApplicationService
public class OrderService {
    private final Commands commands;
    private final EventStore events;

    public OrderService(Commands commands, EventStore events) {
        this.commands = commands;
        this.events = events;
    }

    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<Order> place(Caller caller, IdempotencyKey key, PlaceOrder command) {
        return commands.execute(caller, key, command);
    }

    @Boundary(readOnly = true)
    public Order get(LedgerId ledger, String id) {
        return Order.of(events.require(ledger, RecordIds.ORDER, Order.EVENT, id));
    }

    /** Newest first; {@code account} is the buyer or a seller. */
    @Boundary(readOnly = true)
    public Page<Order> list(LedgerId ledger, @Nullable AccountId account, PageRequest page) {
        return new StoredEvents(events)
                .page(ledger, EventQuery.ofType(Order.EVENT, account), page)
                .map(event -> Order.of(event.fact()));
    }
}
