package io.tallyport.web.transfer;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Reverse;
import io.tallyport.domain.transfer.WorldTransfer;
import io.tallyport.web.http.Fields;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Streams;
import io.tallyport.web.http.Submission;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}")
@Tag(name = "Transfers")
@Scoped(Resource.TRANSFERS)
class TransferController {
    @Schema(example = "{\"from\": \"alice\", \"to\": \"bob\", \"amount\": \"12.50\"}")
    static final class TransferRequest extends TransferFields {}

    @Schema(example = "{\"amount\": \"100.00\"}")
    record AmountRequest(
            Amount amount,
            @Nullable String description,
            @Nullable Map<String, String> metadata,
            @Nullable Instant effectiveAt,
            @Nullable Map<String, String> labels)
            implements Annotated {}

    record ReversalLegRequest(Integer index, Amount amount) {}

    @Schema(example = "{\"amount\": \"2.50\"}")
    record ReversalRequest(
            @Nullable Amount amount,
            @Nullable List<ReversalLegRequest> legs,

            @Nullable Boolean proRata,

            @Nullable String description,
            @Nullable Map<String, String> metadata,
            @Nullable Instant effectiveAt,
            @Nullable Map<String, String> labels)
            implements Annotated {
        Reverse toCommand(long transfer) {
            Map<Integer, Amount> parts = new HashMap<>();
            int given = Fields.each("legs", legs, leg -> parts.computeIfAbsent(leg.index(), index -> leg.amount()))
                    .size();
            if (legs != null && (given == 0 || parts.size() < given)) {
                throw Rejection.invalid("legs", "must name at least one leg, and each at most once");
            }
            return new Reverse(transfer, amount, parts, memo(), Boolean.TRUE.equals(proRata));
        }
    }

    private final Postings postings;

    TransferController(Postings postings) {
        this.postings = postings;
    }

    @PostMapping("/transfers")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Post a transfer: all of its legs, or none")
    @Streams(json = TransferBody.class)
    void createTransfer(Submission sent, @RequestBody TransferRequest request) throws IOException {
        Postings.claimFor(request.template == null ? 0 : 1);
        postings.send(sent, request.toCommand(), request.labels);
    }

    @PostMapping("/accounts/{id}/deposits")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Deposit from the asset's world account")
    @Streams(json = TransferBody.class)
    void deposit(Submission sent, @PathVariable AccountId id, @RequestBody AmountRequest request) throws IOException {
        postings.send(
                sent,
                new WorldTransfer(WorldTransfer.Direction.DEPOSIT, id, request.amount(), request.memo()),
                request.labels());
    }

    @PostMapping("/accounts/{id}/withdrawals")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Withdraw to the asset's world account")
    @Streams(json = TransferBody.class)
    void withdraw(Submission sent, @PathVariable AccountId id, @RequestBody AmountRequest request) throws IOException {
        postings.send(
                sent,
                new WorldTransfer(WorldTransfer.Direction.WITHDRAWAL, id, request.amount(), request.memo()),
                request.labels());
    }

    @PostMapping("/transfers/{id}/reversals")
    @Scoped(Resource.REVERSALS)
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Reverse a transfer, in full or in part")
    @Loads(Loads.ONE_EVENT)
    @Streams(json = TransferBody.class)
    void reverseTransfer(Submission sent, @PathVariable String id, @RequestBody ReversalRequest request)
            throws IOException {
        postings.send(
                sent, request.toCommand(RecordIds.TRANSFER.parse(sent.caller().ledger(), id)), request.labels());
    }
}
