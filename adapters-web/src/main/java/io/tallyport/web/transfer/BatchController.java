package io.tallyport.web.transfer;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.transfer.TransferHistory;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.application.write.Reply;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.web.http.Fields;
import io.tallyport.web.http.Problem;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Transfers")
class BatchController {
    record BatchItemRequest(
            IdempotencyKey idempotencyKey,
            @Nullable AccountId from,
            @Nullable AccountId to,
            @Nullable Amount amount,
            @Nullable Boolean sweep,
            @Nullable List<LegRequest> legs,
            @Nullable List<ShareRequest> split,
            @Nullable List<ConditionRequest> conditions,
            @Nullable String description,
            @Nullable Map<String, String> metadata,
            @Nullable Instant effectiveAt)
            implements TransferFields {}

    @Schema(
            example =
                    "{\"transfers\": [{\"idempotencyKey\": \"pay-1\", \"from\": \"alice\", \"to\": \"bob\", \"amount\": \"1.00\"}]}")
    record BatchRequest(List<BatchItemRequest> transfers) {}

    record BatchResultBody(
            int status,
            @Nullable TransferBody transfer,
            @Nullable Problem problem,

            @Schema(description = "True when this key was already answered") @Nullable
            Boolean replayed) {}

    record BatchBody(List<BatchResultBody> results) {}

    private final Transfers transfers;

    BatchController(Transfers transfers) {
        this.transfers = transfers;
    }

    @PostMapping("/v1/ledgers/{ledger}/transfer-batches")
    @Operation(summary = "Post up to 1,000 independent transfers, in order")
    BatchBody createTransferBatch(Caller caller, @RequestBody BatchRequest request) {
        List<Reply<Transfer>> replies = transfers.postBatch(
                caller,
                Fields.each(
                        "transfers",
                        request.transfers(),
                        item -> new Transfers.Keyed(item.idempotencyKey(), item.toCommand())));
        Reply.requireAvailable(replies);
        return new BatchBody(replies.stream().map(BatchController::result).toList());
    }

    private static BatchResultBody result(Reply<Transfer> reply) {
        if (reply instanceof Reply.Thrown<Transfer> thrown) {
            Problem problem =
                    thrown.exception() instanceof Rejection rejection ? Problem.of(rejection) : Problem.internal();
            return new BatchResultBody(problem.status(), null, problem, null);
        }
        Outcome<Transfer> outcome = reply.get();
        Boolean replayed = outcome.replayed() ? true : null;
        return outcome instanceof Outcome.Refused<Transfer> refused
                ? new BatchResultBody(422, null, Problem.of(refused.refusal()), replayed)
                : new BatchResultBody(
                        201,
                        TransferBody.of(new TransferHistory.Linked(outcome.orElseThrow(), List.of())),
                        null,
                        replayed);
    }
}
