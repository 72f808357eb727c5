package io.tallyport.web.event;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.event.EventFeed;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.web.http.Claim;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Turnstile;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Events")
@Scoped(Resource.EVENTS)
class EventController {
    record EventBody(
            LedgerId ledger,
            long sequence,
            String type,
            Instant recordedAt,
            String keyId,
            @Nullable IdempotencyKey idempotencyKey,
            Map<String, Object> data,
            String hash) {
        static EventBody of(Event event) {
            return new EventBody(
                    event.ledger(),
                    event.sequence(),
                    event.fact().type(),
                    event.recordedAt(),
                    event.origin().actor(),
                    event.origin().key(),
                    event.fact().data(),
                    event.hash());
        }
    }

    private final EventFeed feed;
    private final Turnstile longPolls = new Turnstile(64, Duration.ZERO, "long polls");

    EventController(EventFeed feed) {
        this.feed = feed;
    }

    @GetMapping("/v1/ledgers/{ledger}/events")
    @Operation(summary = "Read events after a sequence, waiting up to wait seconds for the first")
    @Loads(Loads.LATER)
    Listing<EventBody> listEvents(
            Caller caller,
            @RequestParam(defaultValue = "0") long after,
            @RequestParam(defaultValue = "0") int wait,
            PageRequest page)
            throws IOException {
        long start = page.position(Long::valueOf, after);
        if (wait != 0) {
            longPolls.pass(caller.ledger().value(), () -> {
                feed.await(caller.ledger(), start, Duration.ofSeconds(wait));
                return true;
            });
        }
        Claim.current().read(Budget.PAGE);
        EventFeed.Batch batch = feed.read(caller.ledger(), start, page.limit(), Duration.ZERO);
        long last = batch.events().isEmpty()
                ? batch.head()
                : batch.events().get(batch.events().size() - 1).sequence();
        return Listing.of(
                new Page<>(batch.events(), last < batch.head() ? PageRequest.encode(last) : null), EventBody::of);
    }

    @EventListener(ContextClosedEvent.class)
    void stop() {
        feed.stopWaiting();
    }
}
