package io.tallyport.application.event;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.journal.EventQuery;
import io.tallyport.application.journal.EventStore;
import io.tallyport.domain.ledger.LedgerId;
import java.util.List;
import java.util.stream.Stream;

/** Which types a ledger's events can have. */
@ApplicationService
public class EventTypes {
    public static final List<String> BUILT_IN = List.of(
            "account.low_balance",
            "account.opened",
            "account.refused",
            "account.updated",
            "approval.approved",
            "approval.expired",
            "approval.rejected",
            "approval.requested",
            "asset.defined",
            "chart.defined",
            "chart.refused",
            "chart.removed",
            "hold.adjusted",
            "hold.captured",
            "hold.expired",
            "hold.placed",
            "hold.refused",
            "hold.released",
            "item.added",
            "item.refused",
            "item.updated",
            "label.changed",
            "order.placed",
            "order.refused",
            "period.closed",
            "period.refused",
            "period.reopened",
            "schedule.created",
            "schedule.ran",
            "schedule.refused",
            "schedule.updated",
            "template.defined",
            "transfer.posted",
            "transfer.refused");

    private final EventStore events;

    public EventTypes(EventStore events) {
        this.events = events;
    }

    /** Those of a webhook's types that match nothing built in, nothing {@code declared}, and no event of this ledger. */
    @Boundary(readOnly = true)
    public List<String> unknown(LedgerId ledger, List<String> wanted, List<String> declared) {
        return wanted.stream()
                .filter(pattern -> Stream.concat(BUILT_IN.stream(), declared.stream())
                        .noneMatch(type -> Webhook.matches(pattern, type)))
                .filter(pattern -> events.searchOutlines(ledger, EventQuery.ofType(pattern, null), Long.MAX_VALUE, 1)
                        .isEmpty())
                .toList();
    }
}
