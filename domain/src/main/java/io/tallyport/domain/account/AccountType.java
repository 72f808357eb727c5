package io.tallyport.domain.account;

import io.tallyport.domain.input.Coded;
import io.tallyport.domain.money.Money;

/** What an account is to its ledger's owner. */
public enum AccountType implements Coded {
    ASSET,
    LIABILITY,
    EQUITY,
    INCOME,
    EXPENSE;

    /** A stored balance is positive for a credit. This is it as accountants show it for this type. */
    public Money withNormalSign(Money stored) {
        return this == ASSET || this == EXPENSE ? stored.negated() : stored;
    }
}
