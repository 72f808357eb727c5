package io.tallyport.application.bank;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.bank.BankIds;
import io.tallyport.domain.ledger.LedgerId;

/** The account that mirrors one at a bank or a processor. */
public record Mirror(LedgerId ledger, AccountId account) {
    public String id(BankIds kind, long number) {
        return kind.format(ledger, account, number);
    }

    long number(BankIds kind, String id) {
        return kind.parse(ledger, account, id);
    }
}
