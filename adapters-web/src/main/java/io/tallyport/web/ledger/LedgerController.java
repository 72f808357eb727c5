package io.tallyport.web.ledger;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.access.ApiKey;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.ledger.LedgerService;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers")
@Tag(name = "Administration")
@Scoped({})
class LedgerController {
    record LedgerRequest(LedgerId id) {}

    record LedgerBody(
            LedgerId id,
            long sequence,
            String hash,
            @Nullable Instant closedThrough) {
        static LedgerBody of(Head head) {
            return new LedgerBody(head.ledger(), head.sequence(), head.hash(), head.closedThrough());
        }
    }

    private final LedgerService ledgers;

    LedgerController(LedgerService ledgers) {
        this.ledgers = ledgers;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Create a ledger")
    LedgerBody createLedger(@RequestBody LedgerRequest request) {
        return LedgerBody.of(ledgers.create(request.id()));
    }

    @GetMapping
    @Operation(summary = "List the ledgers that this key may use")
    Listing<LedgerBody> listLedgers(@AuthenticationPrincipal ApiKey key, PageRequest page) {
        return Listing.of(ledgers.list(key.ledger(), page), LedgerBody::of);
    }

    @GetMapping("/{ledger}")
    @Operation(summary = "Read a ledger's head")
    @Loads(Loads.ONE_ROW)
    LedgerBody getLedger(Caller caller) {
        return LedgerBody.of(ledgers.get(caller.ledger()));
    }
}
