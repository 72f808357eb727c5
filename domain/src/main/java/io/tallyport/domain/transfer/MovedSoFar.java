package io.tallyport.domain.transfer;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.Limit;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Money;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What one transfer has moved so far, for the accounts that have limits. Its legs count together, as one. */
final class MovedSoFar {
    private record Flow(AccountId account, Limit.Side side) {}

    private final Book book;
    private final boolean enforced;
    private final Map<Flow, Money> moved = new HashMap<>(0);

    MovedSoFar(Book book, boolean enforced) {
        this.book = book;
        this.enforced = enforced;
    }

    /** It asks the account as the book has it, so a refusal tells what remains without any of these legs. */
    Optional<Refusal> check(Account account, Limit.Side side, Money amount) {
        if (!enforced || !account.hasLimits()) {
            return Optional.empty();
        }
        Money earlier = moved.get(new Flow(account.id(), side));
        Money whole = earlier == null ? amount : earlier.plus(amount);
        return Account.find(book, account.id()).orElseThrow().checkLimits(side, whole, whole, book.now());
    }

    Account add(Account account, Limit.Side side, Money amount) {
        if (!enforced || !account.hasLimits()) {
            return account;
        }
        boolean first =
                moved.merge(new Flow(account.id(), side), amount, Money::plus).equals(amount);
        return account.counting(side, book.now(), used -> used.plus(amount.value(), first ? 1 : 0));
    }
}
