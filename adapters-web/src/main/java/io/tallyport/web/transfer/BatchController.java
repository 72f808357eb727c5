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
import io.tallyport.web.http.ApiJson;
import io.tallyport.web.http.Fields;
import io.tallyport.web.http.Problem;
import io.tallyport.web.http.Spool;
import io.tallyport.web.http.Streams;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationFeature;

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
    @Streams(json = BatchBody.class)
    void createTransferBatch(Caller caller, @RequestBody BatchRequest request, HttpServletResponse response)
            throws IOException {
        List<Transfers.Keyed> batch = Fields.each(
                "transfers", request.transfers(), item -> new Transfers.Keyed(item.idempotencyKey(), item.toCommand()));
        try (Spool answer = Spool.forAnswer()) {
            JsonGenerator out = ApiJson.MAPPER
                    .writer()
                    .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
                    .createGenerator(answer);
            out.writeStartObject().writeArrayPropertyStart("results");
            int done = 0;
            do {
                List<Reply<Transfer>> replies = transfers.postBatch(caller, part(batch.subList(done, batch.size())));
                Reply.requireAvailable(replies);
                replies.forEach(reply -> out.writePOJO(result(reply)));
                done += replies.size();
            } while (done < batch.size());
            out.writeEndArray().writeEndObject().close();
            answer.send(response, HttpServletResponse.SC_OK, MediaType.APPLICATION_JSON_VALUE);
        }
    }

    /** The first transfers, up to the legs of one large one. A whole batch's answers would not fit in memory. */
    private static List<Transfers.Keyed> part(List<Transfers.Keyed> rest) {
        int count = 0;
        int weight = 0;
        while (count < rest.size()
                && (count == 0 || weight + rest.get(count).transfer().weight() <= Transfer.MAX_LEGS)) {
            weight += rest.get(count++).transfer().weight();
        }
        return rest.subList(0, count);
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
