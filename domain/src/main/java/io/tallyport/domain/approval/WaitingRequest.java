package io.tallyport.domain.approval;

import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Note;
import io.tallyport.domain.ledger.OnBehalf;
import io.tallyport.domain.ledger.Origin;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.transfer.ApprovedAs;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.domain.transfer.TransferCommand;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The request of a pending approval, read back. */
record WaitingRequest(Approval approval) {
    private KeyedCommand<?> read(UnaryOperator<TransferCommand> change) {
        return new StoredRequest(approval.ledger(), approval.request())
                .command(approval.labels(), change)
                .orElseThrow();
    }

    private KeyedCommand<?> asShown() {
        return read(transfer -> AsShown.of(transfer, approval));
    }

    /** As it was sent, with its key and its fingerprint. */
    Origin origin() {
        return Request.of(approval.requestedBy(), approval.idempotencyKey(), read(UnaryOperator.identity()))
                .origin();
    }

    static void declare(Approval.Id id, Needs needs) {
        needs.want(id)
                .filter(found -> found.verdict() == null)
                .ifPresent(found -> new WaitingRequest(found).asShown().declare(needs));
    }

    /** What it would do now. It is refused if that is more than was shown. */
    Decision<?> decide(Book book) {
        Decision<?> decision = asShown().decide(book);
        return decision instanceof Decision.Accepted<?> accepted
                        && !Outlay.of(accepted, book).isWithin(approval.shown())
                ? Refusal.Code.EXCEEDS_APPROVAL
                        .because(
                                "The request would now move more than approval " + approval.id()
                                        + " showed, or between other accounts.",
                                "approval",
                                approval.id())
                        .decision()
                : decision;
    }

    /** The refusal as the request's final answer. */
    Fact answer(Refusal refusal, Book book) {
        Fact refused = refusal.fact(read(UnaryOperator.identity()), book);
        return new OnBehalf(
                origin(),
                new Note(refused.type(), refused.data(), approval.shown().accounts()));
    }

    /** The facts of the request as its requester's, the last under its key. */
    List<Fact> answer(Decision.Accepted<?> decision, String approver) {
        ApprovedAs approved = new ApprovedAs(approval.sequence(), approval.requestedBy(), approver);
        List<Fact> facts = new ArrayList<>();
        for (Fact fact : decision.facts()) {
            facts.add(new OnBehalf(
                    facts.size() == decision.facts().size() - 1 ? origin() : Origin.of(approval.requestedBy()),
                    fact instanceof Transfer transfer
                            ? transfer.retold(
                                    transfer.effectiveAt(), transfer.link().approved(approved))
                            : fact));
        }
        return facts;
    }
}
