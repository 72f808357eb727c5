package io.tallyport.web.hold;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.hold.HoldService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.AdjustHold;
import io.tallyport.domain.hold.CaptureHold;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.HoldStatus;
import io.tallyport.domain.hold.PlaceHold;
import io.tallyport.domain.hold.ReleaseHold;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.money.Amount;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Streams;
import io.tallyport.web.http.Submission;
import io.tallyport.web.transfer.Postings;
import io.tallyport.web.transfer.TransferBody;
import io.tallyport.web.transfer.TransferFields.ShareRequest;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}/holds")
@Tag(name = "Holds")
@Scoped(Resource.HOLDS)
class HoldController {
    @Schema(example = "{\"from\": \"alice\", \"to\": \"hotel\", \"amount\": \"80.00\"}")
    record HoldRequest(
            AccountId from,
            AccountId to,
            Amount amount,
            @Nullable Instant expiresAt,
            @Nullable String description,
            @Nullable Map<String, String> metadata) {

        PlaceHold toCommand() {
            return new PlaceHold(from, to, amount, expiresAt, description, Metadata.of(metadata));
        }
    }

    @Schema(example = "{\"amount\": \"20.00\", \"final\": false}")
    record CaptureRequest(
            @Nullable Amount amount,
            @JsonProperty("final") @Nullable Boolean last,

            @Nullable List<ShareRequest> split,

            @Nullable String description,
            @Nullable Map<String, String> metadata,
            @Nullable Instant effectiveAt,
            @Nullable Map<String, String> labels)
            implements CaptureFields {}

    @Schema(example = "{}")
    record ReleaseRequest() {}

    @Schema(example = "{\"amount\": \"120.00\"}")
    record AdjustmentRequest(
            @Nullable Amount amount, @Nullable Instant expiresAt) {}

    private final HoldService holds;
    private final Postings postings;

    HoldController(HoldService holds, Postings postings) {
        this.postings = postings;
        this.holds = holds;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Reserve money")
    @Streams(json = HoldBody.class)
    void createHold(Submission sent, @RequestBody HoldRequest request) throws IOException {
        sent.send(request.toCommand(), holds::place, placed -> HoldBody.of(placed.result()));
    }

    @PostMapping("/{id}/captures")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Turn all or part of a hold into a transfer")
    @Streams(json = TransferBody.class)
    @Loads(Loads.ONE_ROW)
    void captureHold(Submission sent, @PathVariable String id, @RequestBody CaptureRequest request) throws IOException {
        CaptureHold command = request.toCommand(Hold.Id.parse(sent.caller().ledger(), id));
        postings.send(sent, command, request.labels(), holds::capture);
    }

    @PostMapping("/{id}/adjustments")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Change an open hold's total or expiry")
    @Streams(json = HoldBody.class)
    @Loads(Loads.ONE_ROW)
    void adjustHold(Submission sent, @PathVariable String id, @RequestBody AdjustmentRequest request)
            throws IOException {
        sent.send(
                new AdjustHold(Hold.Id.parse(sent.caller().ledger(), id), request.amount(), request.expiresAt()),
                holds::adjust,
                adjusted -> HoldBody.of(adjusted.result()));
    }

    @PostMapping("/{id}/releases")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Free what remains of a hold")
    @Streams(json = HoldBody.class)
    void releaseHold(Submission sent, @PathVariable String id, @RequestBody ReleaseRequest request) throws IOException {
        sent.send(
                new ReleaseHold(Hold.Id.parse(sent.caller().ledger(), id)),
                holds::release,
                released -> HoldBody.of(released.result()));
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a hold")
    @Loads(Loads.ONE_ROW)
    HoldBody getHold(Caller caller, @PathVariable String id) {
        return HoldBody.of(holds.get(caller.ledger(), id));
    }

    @GetMapping
    @Operation(summary = "Search holds, newest first; account is either side")
    Listing<HoldBody> listHolds(
            Caller caller,
            @RequestParam @Nullable AccountId account,
            @RequestParam @Nullable HoldStatus status,
            PageRequest page) {
        return Listing.of(holds.list(caller.ledger(), account, status, page), HoldBody::of);
    }
}
