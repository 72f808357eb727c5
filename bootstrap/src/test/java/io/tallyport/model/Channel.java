package io.tallyport.model;

import io.tallyport.application.hold.HoldService;
import io.tallyport.application.schedule.ScheduleService;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import java.util.function.Consumer;
import java.util.function.Function;

/** How a {@link Sequence} reaches the service. */
interface Channel {
    /** A request with an idempotency key, and what checks its answer against the model. */
    record Keyed(String path, String body, String key, Consumer<Api.Answer> check) {}

    /** For questions, once all that was sent has been settled. */
    Api api();

    /** Checks run in the order in which the ledger decided, by the time that {@link #settle} returns. */
    void send(Keyed request);

    void settle();

    /** Sends a request by itself, and returns its answer. */
    Api.Answer alone(Function<Api, Api.Answer> request);

    /** Whether the last request sent alone may have been answered from a second try, after its first had committed. */
    boolean mayHaveRepeated();

    /** Whether a request can fail, and so be logged as a failed attempt. */
    boolean hasFaults();

    /** Returns once the service has expired every hold, and run every schedule, that is due. */
    void runDue();

    static void runDue(Node node, LedgerId ledger) {
        node.bean(HoldService.class).expireDue(ledger);
        while (node.bean(ScheduleService.class).runDue(ledger)) {
            Thread.onSpinWait();
        }
    }
}
