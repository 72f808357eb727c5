package io.tallyport.domain.approval;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.Internal;
import io.tallyport.domain.access.Policy;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.label.WithLabels;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Origin;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.transfer.TemplateVersion;
import io.tallyport.domain.transfer.Transfer;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A request as its caller's policy lets it run. The policy judges the decision, not the request, so a sweep, a template
 * and a capture count for what they come to.
 *
 * @param mayWait whether it can be kept for approval. If not, a request that needs one is rejected.
 * @param <R> the command's result
 */
@Internal
public record UnderPolicy<R>(KeyedCommand<R> command, Origin origin, Policy policy, boolean mayWait)
        implements KeyedCommand<R> {
    /** The request itself, if the policy has nothing to say about it. */
    public static <R> Request<R> of(Request<R> request, Policy policy, boolean mayWait) {
        return policy.judgesMoney() && request.command() instanceof KeyedCommand<R> keyed
                ? new Request<>(new UnderPolicy<>(keyed, request.origin(), policy, mayWait), request.origin())
                : request;
    }

    @Override
    public Decision<R> decide(Book book) {
        Decision<R> decision = command.decide(book);
        if (decision instanceof Decision.Accepted<R> accepted) {
            Outlay outlay = Outlay.of(accepted, book);
            return outlay.judge(policy)
                    .map(total -> ask(accepted, outlay, total, book))
                    .orElse(decision);
        }
        // This refusal would tell what an account holds that the caller may not take from.
        Refusal refusal = ((Decision.Refused<R>) decision).refusal();
        if (refusal.code() == Refusal.Code.INSUFFICIENT_FUNDS
                || "debits".equals(refusal.facts().get("on"))) {
            payersOf(refusal).forEach(policy::requirePayer);
        }
        return decision;
    }

    /** A shortfall of several sources names none of them. */
    private Stream<String> payersOf(Refusal refusal) {
        if (refusal.facts().get("account") instanceof String account) {
            return Stream.of(account);
        }
        Map<String, Object> summary = command.summary();
        Map<String, Object> said =
                summary.containsKey("filled") ? Json.child(summary, "filled", summary) : command.meaning();
        return Json.child(said, "sources", List.<Map<String, Object>>of()).stream()
                .map(source -> Json.text(source, "from"));
    }

    private Decision<R> ask(Decision.Accepted<R> accepted, Outlay outlay, Money total, Book book) {
        Metadata labels = command instanceof WithLabels labelled ? labelled.labels() : Metadata.NONE;
        Map<String, Object> request = StoredRequest.of(book.ledger(), command);
        boolean canBeReadBack = mayWait
                && new StoredRequest(book.ledger(), request)
                        .command(labels, UnaryOperator.identity())
                        .filter(read -> Json.canonical(read.meaning()).equals(Json.canonical(command.meaning())))
                        .isPresent();
        if (!canBeReadBack) {
            throw new Rejection(
                    Rejection.Reason.APPROVAL_REQUIRED,
                    null,
                    "The policy " + policy.id() + " needs approval to move " + total.describe()
                            + ", and this kind of request cannot wait for it.",
                    Json.object("asset", total.asset()));
        }
        TemplateVersion template =
                accepted.result() instanceof Transfer transfer ? transfer.link().template() : null;
        Approval approval = new Approval(
                book.ledger(),
                book.nextSequence(),
                origin.actor(),
                requireNonNull(origin.key()),
                book.now(),
                request,
                outlay,
                template == null ? null : template.version(),
                labels,
                null);
        // The book answers with a refusal for now, so nobody sees this result.
        return Decision.accept(accepted.result(), List.of(approval), approval.fact());
    }

    @Override
    public String subject() {
        return command.subject();
    }

    @Override
    public void declare(Needs needs) {
        command.declare(needs);
    }

    @Override
    public int weight() {
        return command.weight();
    }

    @Override
    public Map<String, Object> meaning() {
        return command.meaning();
    }

    @Override
    public Map<String, Object> summary() {
        return command.summary();
    }

    @Override
    public List<String> accounts() {
        return command.accounts();
    }

    @Override
    public List<String> accounts(Book book) {
        return command.accounts(book);
    }

    @Override
    public R replay(Fact fact) {
        return command.replay(fact);
    }
}
