package io.tallyport.web.account;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.access.PeopleService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.search.HistoryService;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Scoped;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Accounts")
@Scoped(Resource.ACCOUNTS)
class AccountHistoryController {
    record HistoryBody(
            long sequence,
            String type,
            Instant recordedAt,

            String keyId,

            String askedBy,

            @Nullable IdempotencyKey idempotencyKey,
            Map<String, Object> data) {}

    private final HistoryService history;
    private final PeopleService people;

    AccountHistoryController(HistoryService history, PeopleService people) {
        this.history = history;
        this.people = people;
    }

    @GetMapping("/v1/ledgers/{ledger}/accounts/{id}/history")
    @Operation(
            summary =
                    "List an account's events other than movements, newest first; changesOnly leaves out holds, orders, alerts and refusals")
    Listing<HistoryBody> listAccountHistory(
            Caller caller,
            @PathVariable AccountId id,
            @RequestParam(defaultValue = "false") boolean changesOnly,
            PageRequest page) {
        Page<Event> events = history.ofAccount(caller.ledger(), id, changesOnly, page);
        Map<String, String> names = people.names(
                events.data().stream().map(event -> event.origin().actor()).toList());
        return Listing.of(
                events,
                event -> new HistoryBody(
                        event.sequence(),
                        event.fact().type(),
                        event.recordedAt(),
                        event.origin().actor(),
                        requireNonNull(names.get(event.origin().actor())),
                        event.origin().key(),
                        event.fact().data()));
    }
}
