package com.example.bookshop;

import io.tallyport.application.facade.Ledger;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
class AccountService {
    private final Accounts accounts;
    private final Ledger ledger;

    AccountService(Accounts accounts, Ledger ledger) {
        this.accounts = accounts;
        this.ledger = ledger;
    }

    /** A customer never exists without a wallet, or a wallet without its gift. */
    @Transactional
    Account signUp(String email, String gift) {
        Account account = accounts.save(new Account(email));
        ledger.open(account.wallet(), "USD");
        ledger.described("Welcome gift").deposit("gift-" + account.id(), account.wallet(), gift);
        return account;
    }
}
