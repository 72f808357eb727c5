package io.tallyport.domain.approval;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
import io.tallyport.domain.access.Policy;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.OnBehalf;
import io.tallyport.domain.ledger.Origin;
import io.tallyport.domain.ledger.Stored;
import io.tallyport.domain.template.StoredBody;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Approves, rejects or expires a request. The verdict and the request's final answer are one decision, so they commit
 * together, and only a pending approval is decided, so the request runs at most once. Asking again changes nothing.
 */
@Internal
public record DecideApproval(
        Approval.Id id,
        ApprovalStatus wanted,
        String actor,
        Policy policy,
        @Nullable String reason) implements Command<Approval> {
    public DecideApproval {
        if (wanted == ApprovalStatus.REJECTED) {
            Text.checkPresent("reason", requireNonNullElse(reason, ""), Text.MAX_NAME);
        }
    }

    @Override
    public String subject() {
        return "approval";
    }

    @Override
    public void declare(Needs needs) {
        WaitingRequest.declare(id, needs);
    }

    @Override
    public Decision<Approval> decide(Book book) {
        Approval approval = id.require(book);
        boolean withdraws = wanted == ApprovalStatus.REJECTED && actor.equals(approval.requestedBy());
        if (wanted != ApprovalStatus.EXPIRED && !withdraws) {
            approval.obstacle(actor, policy).ifPresent(obstacle -> {
                throw obstacle;
            });
        }
        boolean due = !book.now().isBefore(approval.expiresAt());
        if (approval.verdict() != null || (wanted == ApprovalStatus.EXPIRED && !due)) {
            return Decision.unchanged(approval);
        }
        if (due || wanted == ApprovalStatus.REJECTED) {
            Approval ended = approval.decided(
                    due
                            ? new Approval.Verdict(
                                    ApprovalStatus.EXPIRED, Origin.SYSTEM, book.now(), null, book.nextSequence())
                            : new Approval.Verdict(wanted, actor, book.now(), reason, book.nextSequence()));
            return Decision.accept(
                    ended,
                    List.of(ended),
                    new WaitingRequest(approval).answer(ended.refusal(), book),
                    new OnBehalf(Origin.of(due ? Origin.SYSTEM : actor), ended.fact()));
        }
        return run(approval, book);
    }

    private Decision<Approval> run(Approval approval, Book book) {
        WaitingRequest request = new WaitingRequest(approval);
        Decision<?> decision = request.decide(book);
        List<Stored> changes = new ArrayList<>();
        List<Fact> facts = new ArrayList<>();
        if (decision instanceof Decision.Accepted<?> accepted) {
            changes.addAll(accepted.changes());
            facts.addAll(request.answer(accepted, actor));
        } else {
            facts.add(request.answer(((Decision.Refused<?>) decision).refusal(), book));
        }
        Approval approved = approval.decided(
                new Approval.Verdict(wanted, actor, book.now(), null, book.nextSequence() + facts.size() - 1));
        changes.add(approved);
        facts.add(approved.fact());
        return new Decision.Accepted<>(approved, changes, facts);
    }

    @Override
    public int weight() {
        return StoredBody.MAX_WEIGHT;
    }
}
