package io.tallyport.web.transfer;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.application.write.DryRuns;
import io.tallyport.application.write.Reply;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.label.WithLabels;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.web.http.Problem;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Streams;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Transfers")
@Scoped(Resource.TRANSFERS)
class BatchController {
    static final class BatchItemRequest extends TransferFields {
        @JsonProperty
        @Nullable
        IdempotencyKey idempotencyKey;
    }

    @Schema(
            example =
                    "{\"transfers\": [{\"idempotencyKey\": \"pay-1\", \"from\": \"alice\", \"to\": \"bob\", \"amount\": \"1.00\"}]}")
    record BatchRequest(List<BatchItemRequest> transfers) {}

    record BatchResultBody(
            int status,
            @Nullable TransferBody transfer,
            @Nullable Problem problem,

            @Nullable Boolean replayed) {}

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
                item -> item.idempotencyKey,
                item -> WithLabels.of(item.toCommand(), Metadata.of(item.labels)));
        Postings.claimFor(request.transfers().stream()
                .filter(item -> item.template != null)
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
