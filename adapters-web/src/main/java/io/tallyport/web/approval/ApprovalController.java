package io.tallyport.web.approval;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.approval.ApprovalService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.approval.Approval;
import io.tallyport.domain.approval.ApprovalStatus;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.order.Order;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.web.hold.HoldBody;
import io.tallyport.web.http.Answers;
import io.tallyport.web.http.Claim;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Problem;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.order.OrderBody;
import io.tallyport.web.transfer.TransferBody;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}/approvals")
@Tag(name = "Approvals")
@Scoped(Resource.APPROVALS)
class ApprovalController {
    @Schema(example = "{\"reason\": \"The customer has been refunded already\"}")
    record RejectionRequest(String reason) {}

    record ApprovalResultBody(
            int status,
            @Nullable TransferBody transfer,
            @Nullable HoldBody hold,
            @Nullable OrderBody order,
            @Nullable Problem problem) {}

    record ApprovalBody(
            String id,
            ApprovalStatus status,
            Map<String, Object> request,
            List<TransferBody.LegBody> legs,
            @Nullable Long templateVersion,
            String idempotencyKey,
            String requestedBy,
            Instant requestedAt,
            Instant expiresAt,
            @Nullable String decidedBy,
            @Nullable Instant decidedAt,
            @Nullable String reason,
            @Nullable ApprovalResultBody result) {
        static ApprovalBody of(Approval approval, @Nullable ApprovalResultBody result) {
            Approval.Verdict verdict = approval.verdict();
            return new ApprovalBody(
                    approval.id(),
                    approval.status(),
                    approval.request(),
                    approval.shown().lines().stream()
                            .map(line -> new TransferBody.LegBody(
                                    line.from(),
                                    line.to(),
                                    line.amount(),
                                    line.amount().asset()))
                            .toList(),
                    approval.templateVersion(),
                    approval.idempotencyKey().value(),
                    approval.requestedBy(),
                    approval.requestedAt(),
                    approval.expiresAt(),
                    verdict == null ? null : verdict.by(),
                    verdict == null ? null : verdict.at(),
                    verdict == null ? null : verdict.reason(),
                    result);
        }
    }

    private final ApprovalService approvals;

    ApprovalController(ApprovalService approvals) {
        this.approvals = approvals;
    }

    @GetMapping
    @Operation(summary = "List approvals, newest first")
    Listing<ApprovalBody> listApprovals(
            Caller caller, @RequestParam @Nullable ApprovalStatus status, PageRequest page) {
        return Listing.of(approvals.list(caller.ledger(), status, page), approval -> ApprovalBody.of(approval, null));
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read an approval, with its result")
    @Loads(2 * Loads.ONE_EVENT)
    ApprovalBody getApproval(Caller caller, @PathVariable String id) {
        return withResult(approvals.get(caller.ledger(), id));
    }

    @PostMapping("/{id}/approval")
    @Operation(summary = "Approve a request, and so run it")
    ApprovalBody approveRequest(Caller caller, @PathVariable String id, HttpServletResponse response) {
        Claim.current().write(0, 2 * Loads.ONE_EVENT);
        return withResult(Answers.keyed(approvals.approve(caller, id), response));
    }

    @PostMapping("/{id}/rejection")
    @Operation(summary = "Reject a request, or withdraw your own")
    @Loads(Loads.ONE_EVENT)
    ApprovalBody rejectRequest(
            Caller caller,
            @PathVariable String id,
            @RequestBody RejectionRequest request,
            HttpServletResponse response) {
        return ApprovalBody.of(Answers.keyed(approvals.reject(caller, id, request.reason()), response), null);
    }

    private ApprovalBody withResult(Approval approval) {
        return ApprovalBody.of(
                approval,
                approvals.result(approval).map(ApprovalController::result).orElse(null));
    }

    private static ApprovalResultBody result(Fact fact) {
        return Refusal.of(fact)
                .map(refusal -> new ApprovalResultBody(422, null, null, null, Problem.of(refusal)))
                .orElseGet(() -> new ApprovalResultBody(
                        201,
                        fact instanceof Transfer transfer ? TransferBody.of(new Outcome.Done<>(transfer, false)) : null,
                        fact.type().startsWith("hold.") ? HoldBody.of(Hold.of(fact)) : null,
                        fact.type().equals(Order.EVENT) ? OrderBody.of(Order.of(fact)) : null,
                        null));
    }
}
