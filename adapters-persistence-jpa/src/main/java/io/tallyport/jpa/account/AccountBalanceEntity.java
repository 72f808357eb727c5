package io.tallyport.jpa.account;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.NamedKey;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;

/** A narrow second mapping of {@code accounts}, so that a transfer does not write names and metadata again. */
@Entity
@Table(name = "accounts")
class AccountBalanceEntity {
    @EmbeddedId
    NamedKey pk;

    AccountFigures figures;

    AccountBalanceEntity() {}

    AccountBalanceEntity(LedgerId ledger, Account account) {
        pk = new NamedKey(ledger, account.id());
        figures = new AccountFigures(account);
    }
}
