package io.tallyport.domain.transfer;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Money;
import org.jspecify.annotations.Nullable;

/**
 * An account that pays what it can spare, as in a sweep.
 *
 * @param max the most to take from it, or null
 */
public record Source(AccountId from, @Nullable Amount max) {
    public static Source of(String from) {
        return new Source(new AccountId(from), null);
    }

    public static Source upTo(String max, String from) {
        return new Source(new AccountId(from), Amount.of(max));
    }

    Money take(Account account, Money wanted) {
        Money most = max == null ? wanted : wanted.min(account.asset().money(max.value()));
        return account.terms().unlimitedOverdraft() ? most : most.min(account.spare());
    }
}
