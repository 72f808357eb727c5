package io.tallyport.web.transfer;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.application.write.DryRuns;
import io.tallyport.application.write.Reply;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.label.WithLabels;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.template.Template;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.web.http.BatchSubmission;
import io.tallyport.web.http.Problem;
import io.tallyport.web.http.Streams;
import io.tallyport.web.transfer.TransferFields.ShareRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Transfers")
class BatchController {
    record BatchItemRequest(
            @Schema(description = "Required, except in a dry run") @Nullable
            IdempotencyKey idempotencyKey,

            @Nullable AccountId from,
            @Nullable AccountId to,
            @Nullable Amount amount,
            @Nullable Boolean sweep,
            @Nullable List<LegRequest> legs,
            @Nullable List<ShareRequest> split,
            @Nullable List<SourceRequest> sources,
            @Nullable List<ConditionRequest> conditions,
            @Nullable String description,
            @Nullable Map<String, String> metadata,
            @Nullable Instant effectiveAt,
            @Nullable Map<String, String> labels,
            Template.@Nullable Id template,
            @Nullable Map<String, String> params,

            @Schema(description = "Of the template; its latest if absent") @Nullable
            Long version,

            @Schema(description = "Leaves it out of the income statement") @Nullable
            Boolean yearEnd)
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
    private final DryRuns dryRuns;
    private final Postings postings;

    BatchController(Transfers transfers, DryRuns dryRuns, Postings postings) {
        this.postings = postings;
        this.dryRuns = dryRuns;
        this.transfers = transfers;
    }

    @PostMapping("/v1/ledgers/{ledger}/transfer-batches")
    @Operation(summary = "Post up to 1,000 independent transfers, in order")
    @Streams(json = BatchBody.class)
    void createTransferBatch(
            Caller caller,
            @RequestBody BatchRequest request,
            @RequestParam @Nullable Boolean dryRun,
            HttpServletRequest http,
            HttpServletResponse response)
            throws IOException {
        BatchSubmission batch = new BatchSubmission(caller, dryRuns, http, response);
        List<Request<Transfer>> requests = batch.requests(
                "transfers",
                request.transfers(),
                BatchItemRequest::idempotencyKey,
                item -> WithLabels.of(item.toCommand(), Metadata.of(item.labels())));
        Postings.claimFor(request.transfers().stream()
                .filter(item -> item.template() != null)
                .count());
        batch.send(requests, Transfer.MAX_LEGS, transfers::postBatch, this::result);
    }

    private BatchResultBody result(Command<Transfer> command, Reply<Transfer> reply) {
        BatchSubmission.Result result = BatchSubmission.Result.of(reply);
        return new BatchResultBody(
                result.status(),
                result.problem() == null ? postings.body(command, (Outcome.Done<Transfer>) reply.get()) : null,
                result.problem(),
                result.replayed());
    }
}
