package io.tallyport.domain.approval;

import io.tallyport.domain.Internal;
import io.tallyport.domain.access.Policy;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Note;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.ledger.Stored;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A request that was above what its caller may move alone. It waits for seven days, and reserves nothing meanwhile.
 *
 * @param request what it means, with holds and transfers named by their ids
 * @param shown what it would have done when it was sent, and the most that it may do
 * @param templateVersion of the template that it names, as that stood then
 * @param labels its labels' values, which no event may hold, until it is decided
 * @param verdict null while it is pending
 */
@Internal
public record Approval(
        LedgerId ledger,
        long sequence,
        String requestedBy,
        IdempotencyKey idempotencyKey,
        Instant requestedAt,
        Map<String, Object> request,
        Outlay shown,
        @Nullable Long templateVersion,
        Metadata labels,
        @Nullable Verdict verdict)
        implements Stored {
    private static final Duration PATIENCE = Duration.ofDays(7);

    /** The sequence of the event that asked. */
    public record Id(long sequence) implements Key<Approval> {
        public static Id parse(LedgerId ledger, String id) {
            return new Id(RecordIds.APPROVAL.parse(ledger, id));
        }

        @Override
        public Class<Approval> type() {
            return Approval.class;
        }

        Approval require(Book book) {
            return book.find(this)
                    .orElseThrow(() -> RecordIds.APPROVAL.notFound(RecordIds.APPROVAL.format(book.ledger(), sequence)));
        }
    }

    /**
     * How it ended.
     *
     * @param answer the sequence of the event that is the request's final answer
     */
    public record Verdict(
            ApprovalStatus status,
            String by,
            Instant at,
            @Nullable String reason,
            long answer) {}

    public static Approval of(LedgerId ledger, Map<String, Object> data, Metadata labels) {
        return Json.reading(
                "data",
                () -> new Approval(
                        ledger,
                        RecordIds.APPROVAL.parse(ledger, Json.text(data, "id")),
                        Json.text(data, "requestedBy"),
                        new IdempotencyKey(Json.text(data, "idempotencyKey")),
                        Instant.parse(Json.text(data, "requestedAt")),
                        Json.child(data, "request", Map.<String, Object>of()),
                        Outlay.stored(Json.child(data, "legs", List.of())),
                        (Long) data.get("templateVersion"),
                        labels,
                        !data.containsKey("decidedBy")
                                ? null
                                : new Verdict(
                                        Coded.parse(ApprovalStatus.class, "status", Json.text(data, "status")),
                                        Json.text(data, "decidedBy"),
                                        Instant.parse(Json.text(data, "decidedAt")),
                                        (String) data.get("reason"),
                                        Json.integer(data, "answerSequence"))));
    }

    @Override
    public Id key() {
        return new Id(sequence);
    }

    public String id() {
        return RecordIds.APPROVAL.format(ledger, sequence);
    }

    public ApprovalStatus status() {
        return verdict == null ? ApprovalStatus.PENDING : verdict.status();
    }

    public Instant expiresAt() {
        return requestedAt.plus(PATIENCE);
    }

    /** Such as {@code transfer} or {@code capture}. */
    public String operation() {
        return Json.text(request, "operation");
    }

    /** Whose scope the request needs. */
    Resource resource() {
        return switch (operation()) {
            case "reversal" -> Resource.REVERSALS;
            case "hold", "capture", "adjustment" -> Resource.HOLDS;
            case "order", "restock" -> Resource.ORDERS;
            case "retry" -> Resource.SCHEDULES;
            default -> Resource.TRANSFERS;
        };
    }

    /** Why this actor may not approve it; empty if they are someone else, and could have made the request alone. */
    public Optional<Rejection> obstacle(String actor, Policy policy) {
        if (actor.equals(requestedBy)) {
            return Optional.of(Rejection.forbidden("A request must be approved by someone else."));
        }
        try {
            policy.require(resource().write());
            return shown.judge(policy)
                    .map(total -> Rejection.forbidden("The policy " + policy.id() + " could not move "
                            + total.describe() + " without approval either."));
        } catch (Rejection notAllowed) {
            return Optional.of(notAllowed);
        }
    }

    Approval decided(Verdict how) {
        return new Approval(
                ledger,
                sequence,
                requestedBy,
                idempotencyKey,
                requestedAt,
                request,
                shown,
                templateVersion,
                Metadata.NONE,
                how);
    }

    /** What its key answers once it is rejected or has expired. */
    public Refusal refusal() {
        String reason = verdict == null ? null : verdict.reason();
        return Refusal.Code.APPROVAL_REJECTED.because(
                "Approval " + id() + (reason == null ? " was not decided in seven days." : " was rejected: " + reason),
                "approval",
                id(),
                "reason",
                reason);
    }

    public Map<String, Object> data() {
        Map<String, Object> data = Json.object(
                "id",
                id(),
                "status",
                status(),
                "request",
                request,
                "legs",
                shown.data(),
                "templateVersion",
                templateVersion,
                "idempotencyKey",
                idempotencyKey,
                "requestedBy",
                requestedBy,
                "requestedAt",
                requestedAt,
                "expiresAt",
                expiresAt());
        if (verdict != null) {
            data.putAll(Json.object(
                    "decidedBy",
                    verdict.by(),
                    "decidedAt",
                    verdict.at(),
                    "reason",
                    verdict.reason(),
                    "answerSequence",
                    verdict.answer()));
        }
        return data;
    }

    Fact fact() {
        return new Note(
                verdict == null ? Refusal.PENDING_EVENT : "approval." + status().code(), data(), shown.accounts());
    }
}
