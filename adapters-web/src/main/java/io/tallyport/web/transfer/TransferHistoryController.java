package io.tallyport.web.transfer;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.journal.TransferQuery;
import io.tallyport.application.label.LabelService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.search.Lookups;
import io.tallyport.application.search.SearchService;
import io.tallyport.application.transfer.TransferHistory;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.label.LabelPatch;
import io.tallyport.domain.label.Labelled;
import io.tallyport.domain.label.Labels;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.money.Amount;
import io.tallyport.web.http.LabelFilter;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.label.LabelChanges;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}/transfers")
@Tag(name = "Transfers")
@Scoped(Resource.TRANSFERS)
class TransferHistoryController {
    /** It is not a record because labels that are null differ from labels that are absent. */
    @Schema(example = "{\"labels\": {\"email\": null}}")
    static final class TransferPatch {
        private LabelPatch labelPatch = LabelPatch.NONE;

        public void setLabels(@Nullable Map<String, Optional<String>> value) {
            labelPatch = LabelChanges.of(value);
        }
    }

    private final TransferHistory history;
    private final SearchService search;
    private final LabelService labels;
    private final Lookups lookups;

    TransferHistoryController(TransferHistory history, SearchService search, LabelService labels, Lookups lookups) {
        this.lookups = lookups;
        this.search = search;
        this.history = history;
        this.labels = labels;
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a transfer")
    @Loads(Loads.ONE_EVENT)
    TransferBody getTransfer(Caller caller, @PathVariable String id) {
        return body(lookups.transfer(caller.ledger(), id));
    }

    @GetMapping
    @Operation(
            summary =
                    "Search transfers, newest first; from and to are effective times, and text is words of the description")
    Listing<TransferBody> listTransfers(
            Caller caller,
            @RequestParam @Nullable AccountId account,
            @RequestParam @Nullable IdempotencyKey idempotencyKey,
            @RequestParam @Nullable Instant from,
            @RequestParam @Nullable Instant to,
            Metadata metadata,
            PageRequest page,
            LabelFilter filter,
            @RequestParam @Nullable String text,
            @RequestParam @Nullable Amount amount) {
        TransferQuery query = new TransferQuery(account, idempotencyKey, from, to, metadata, false, filter.labels());
        Page<TransferHistory.Linked> found = text == null && amount == null
                ? history.list(caller.ledger(), query, page)
                : search.transfers(caller.ledger(), query, requireNonNullElse(text, ""), amount, page);
        return Listing.of(
                labels.attach(
                        caller.ledger(),
                        found,
                        row -> Labels.Id.of(row.transfer()),
                        row -> row.transfer().sequence()),
                TransferHistoryController::body);
    }

    @PatchMapping("/{id}")
    @Operation(summary = "Change or erase a transfer's labels")
    @Loads(Loads.ONE_EVENT)
    TransferBody updateTransfer(Caller caller, @PathVariable String id, @RequestBody TransferPatch patch) {
        Metadata now = labels.label(caller, id, patch.labelPatch).orElseThrow().labels();
        return body(new Labelled<>(history.get(caller.ledger(), id), now));
    }

    private static TransferBody body(Labelled<TransferHistory.Linked> found) {
        return TransferBody.of(
                found.record().transfer(),
                found.record().reversals(),
                found.labels(),
                found.record().schedule());
    }
}
