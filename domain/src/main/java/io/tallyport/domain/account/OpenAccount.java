package io.tallyport.domain.account;

import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import java.util.List;
import java.util.Optional;

/** Opens an account at zero. Asking again for the same account is no change. */
public record OpenAccount(AccountId id, AssetCode asset, Terms terms, Rules rules) implements Command<Account> {
    public OpenAccount(AccountId id, AssetCode asset, Terms terms) {
        this(id, asset, terms, Rules.NONE);
    }

    public OpenAccount {
        if (id.isBuiltIn()) {
            throw Rejection.invalid("id", "must not start with world:, which is kept for built-in accounts");
        }
    }

    @Override
    public String subject() {
        return "account";
    }

    @Override
    public void declare(Needs needs) {
        needs.want(id);
        needs.want(asset);
    }

    @Override
    public Decision<Account> decide(Book book) {
        Account existing = book.find(id).orElse(null);
        if (existing != null) {
            if (!existing.asset().code().equals(asset)
                    || !existing.terms().equals(terms)
                    || !existing.rules().equals(rules)) {
                throw Rejection.alreadyExists("account", id);
            }
            return Decision.unchanged(existing);
        }
        Optional<Refusal> refusal = check(book, asset, terms, rules);
        if (refusal.isPresent()) {
            return refusal.get().decision();
        }
        Asset known = Asset.find(book, asset).orElseThrow();
        Account account = Account.open(id, known, terms)
                .ruled(
                        rules,
                        rules.limits().stream()
                                .map(limit -> limit.window(book.now()))
                                .toList());
        return Decision.accept(account, List.of(known, account), account.fact("account.opened"));
    }

    static Optional<Refusal> check(Book book, AssetCode asset, Terms terms, Rules rules) {
        Asset known = Asset.find(book, asset).orElse(null);
        return known != null
                ? terms.check(known).or(() -> rules.check(known))
                : Optional.of(Refusal.Code.ASSET_NOT_FOUND.because(
                        "Tallyport does not know how many decimals " + asset
                                + " has. Check the code, or define it first: POST /assets with its code and scale.",
                        "asset",
                        asset));
    }
}
