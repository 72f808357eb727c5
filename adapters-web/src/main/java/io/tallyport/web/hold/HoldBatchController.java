package io.tallyport.web.hold;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.hold.HoldService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.write.DryRuns;
import io.tallyport.application.write.Reply;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.hold.AdjustHold;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.ReleaseHold;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.label.WithLabels;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.web.http.Claim;
import io.tallyport.web.http.Problem;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Streams;
import io.tallyport.web.transfer.BatchSubmission;
import io.tallyport.web.transfer.Postings;
import io.tallyport.web.transfer.TransferBody;
import io.tallyport.web.transfer.TransferFields.ShareRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Holds")
@Scoped(Resource.HOLDS)
class HoldBatchController {
    /** A short item may be answered with a large hold, so a part has few. */
    private static final int PART = 250;

    record CaptureItem(
            String hold,
            @Nullable Amount amount,
            @JsonProperty("final") @Nullable Boolean last,

            @Nullable List<ShareRequest> split,

            @Nullable String description,
            @Nullable Map<String, String> metadata,
            @Nullable Instant effectiveAt,
            @Nullable Map<String, String> labels)
            implements CaptureFields {}

    record ReleaseItem(String hold) {}

    record AdjustmentItem(
            String hold, @Nullable Amount amount, @Nullable Instant expiresAt) {}

    record HoldItemRequest(
            @Nullable IdempotencyKey idempotencyKey,

            HoldController.@Nullable HoldRequest place,
            @Nullable CaptureItem capture,
            @Nullable ReleaseItem release,
            @Nullable AdjustmentItem adjust) {

        KeyedCommand<?> toCommand(LedgerId ledger) {
            if (Stream.of(place, capture, release, adjust)
                            .filter(Objects::nonNull)
                            .count()
                    != 1) {
                throw Rejection.invalid("place", "or one of capture, release and adjust must be given, and only one");
            }
            if (place != null) {
                return within("place", place::toCommand);
            }
            if (capture != null) {
                return within(
                        "capture",
                        () -> onHold(
                                ledger,
                                capture.hold(),
                                hold -> WithLabels.of(capture.toCommand(hold), Metadata.of(capture.labels()))));
            }
            return adjust != null
                    ? within(
                            "adjust",
                            () -> onHold(
                                    ledger,
                                    adjust.hold(),
                                    hold -> new AdjustHold(hold, adjust.amount(), adjust.expiresAt())))
                    : onHold(ledger, requireNonNull(release).hold(), ReleaseHold::new);
        }

        private static KeyedCommand<?> within(String field, Supplier<KeyedCommand<?>> command) {
            try {
                return command.get();
            } catch (Rejection rejection) {
                throw rejection.within(field);
            }
        }

        private static KeyedCommand<?> onHold(LedgerId ledger, String id, Function<Hold.Id, KeyedCommand<?>> command) {
            Hold.Id hold;
            try {
                hold = Hold.Id.parse(ledger, id);
            } catch (Rejection unknown) {
                return new UnknownHold(unknown);
            }
            return command.apply(hold);
        }
    }

    @Schema(
            example =
                    "{\"items\": [{\"idempotencyKey\": \"room-1\", \"place\": {\"from\": \"alice\", \"to\": \"hotel\", \"amount\": \"80.00\"}}]}")
    record HoldBatchRequest(List<HoldItemRequest> items) {}

    record HoldResultBody(
            int status,
            @Nullable HoldBody hold,
            @Nullable TransferBody transfer,
            @Nullable Problem problem,

            @Nullable Boolean replayed) {}

    record HoldBatchBody(List<HoldResultBody> results) {}

    private final HoldService holds;
    private final DryRuns dryRuns;
    private final Postings postings;

    HoldBatchController(HoldService holds, DryRuns dryRuns, Postings postings) {
        this.holds = holds;
        this.dryRuns = dryRuns;
        this.postings = postings;
    }

    @PostMapping("/v1/ledgers/{ledger}/hold-batches")
    @Operation(summary = "Place, capture, release or adjust up to 1,000 independent holds, in order")
    @Streams(json = HoldBatchBody.class)
    @SuppressWarnings("unchecked") // Each reply is looked at before it is taken for a hold or a transfer.
    void createHoldBatch(
            Caller caller,
            @RequestBody HoldBatchRequest request,
            @RequestParam @Nullable Boolean dryRun,
            HttpServletRequest http,
            HttpServletResponse response)
            throws IOException {
        BatchSubmission batch = new BatchSubmission(caller, dryRuns, http, response);
        List<Request<Object>> requests =
                batch.requests("items", request.items(), HoldItemRequest::idempotencyKey, item ->
                        (KeyedCommand<Object>) item.toCommand(caller.ledger()));
        Claim.current()
                .write(
                        0,
                        Math.min(
                                        PART,
                                        request.items().stream()
                                                .filter(item -> item.place() == null)
                                                .count())
                                * Footprint.LARGEST_ROW);
        batch.send(requests, PART, holds::sendBatch, this::result);
    }

    private HoldResultBody result(Command<Object> command, Reply<Object> reply) {
        BatchSubmission.Result result = BatchSubmission.Result.of(reply);
        Object done = result.problem() == null ? reply.get().orElseThrow() : null;
        return new HoldResultBody(
                result.status(),
                done instanceof Hold hold ? HoldBody.of(hold) : null,
                done instanceof Transfer transfer
                        ? postings.body(
                                command,
                                new Outcome.Done<>(transfer, reply.get().replayed()))
                        : null,
                result.problem(),
                result.replayed());
    }
}
