package io.tallyport.domain.account;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Note;
import io.tallyport.domain.ledger.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Changes an account's terms, rules or status. New limits bind later debits and credits, and move nothing.
 *
 * @param edit a pure function from the present terms to the new ones
 * @param status the new status, or null to keep it
 * @param rules like {@code edit}, for its limits and its alert
 * @param reason why, which the event keeps
 */
public record AmendAccount(
        AccountId id,
        UnaryOperator<Terms> edit,
        @Nullable AccountStatus status,
        UnaryOperator<Rules> rules,
        @Nullable String reason)
        implements Command<Account> {
    public AmendAccount(
            AccountId id, UnaryOperator<Terms> edit, @Nullable AccountStatus status, UnaryOperator<Rules> rules) {
        this(id, edit, status, rules, null);
    }

    public AmendAccount(AccountId id, UnaryOperator<Terms> edit, @Nullable AccountStatus status) {
        this(id, edit, status, UnaryOperator.identity());
    }

    public AmendAccount {
        Text.check("reason", reason, Text.MAX_NAME);
        if (id.isBuiltIn()) {
            throw Rejection.invalid("id", "names a built-in account, which cannot be changed");
        }
    }

    @Override
    public String subject() {
        return "account";
    }

    @Override
    public void declare(Needs needs) {
        try {
            needs.want(id).ifPresent(account -> Activity.declare(account, rules.apply(account.rules()), needs));
        } catch (Rejection forThisRequestAlone) {
            // Thrown here it would fail the whole group. Deciding throws it again.
        }
    }

    @Override
    public Decision<Account> decide(Book book) {
        Account account = book.find(id).orElseThrow(() -> Rejection.notFound("account", id));
        Terms terms = edit.apply(account.terms());
        AccountStatus wanted = requireNonNullElse(status, account.status());
        Rules newRules = rules.apply(account.rules());
        if (terms.equals(account.terms()) && newRules.equals(account.rules()) && wanted == account.status()) {
            return Decision.unchanged(account);
        }
        if (account.status() == AccountStatus.CLOSED) {
            return account.checkOpen().orElseThrow().decision();
        }
        Optional<Refusal> refusal = terms.check(account.asset()).or(() -> newRules.check(account.asset()));
        if (refusal.isPresent()) {
            return refusal.get().decision();
        }
        if (wanted == AccountStatus.CLOSED && (!account.balance().isZero() || account.openHolds() > 0)) {
            return Refusal.Code.ACCOUNT_NOT_EMPTY
                    .because(
                            "Account " + id + " has a balance of "
                                    + account.balance().describe() + " and " + account.openHolds()
                                    + " open holds. Both must be zero to close it.",
                            "account",
                            id,
                            "balance",
                            account.balance(),
                            "openHolds",
                            account.openHolds())
                    .decision();
        }
        Account amended = account.amended(terms, wanted)
                .ruled(
                        newRules,
                        newRules.limits().stream()
                                .map(limit -> Activity.of(account, limit, book))
                                .toList());
        Map<String, Object> data = amended.data();
        data.putAll(Json.object("reason", reason));
        return Decision.accept(amended, List.of(amended), new Note("account.updated", data));
    }
}
