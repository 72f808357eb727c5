package io.tallyport.domain.transfer;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import java.math.BigDecimal;

/** One side of a leg: a debit if {@code amount} is negative, else a credit, and how it left the account. */
public record Entry(AccountId account, Money amount, Money balanceAfter, long version) {
    public static Entry of(String account, String asset, BigDecimal amount, BigDecimal balanceAfter, long version) {
        AssetCode code = new AssetCode(asset);
        return new Entry(new AccountId(account), new Money(code, amount), new Money(code, balanceAfter), version);
    }
}
