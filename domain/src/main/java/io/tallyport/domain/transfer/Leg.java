package io.tallyport.domain.transfer;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.money.Money;

/** A posted movement of one asset between two accounts. */
public record Leg(Entry debit, Entry credit) {
    public AccountId from() {
        return debit.account();
    }

    public AccountId to() {
        return credit.account();
    }

    public Money amount() {
        return credit.amount();
    }
}
