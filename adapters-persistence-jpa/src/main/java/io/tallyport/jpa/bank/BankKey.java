package io.tallyport.jpa.bank;

import io.tallyport.application.bank.Mirror;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.io.Serializable;

/** The primary key of a row that is numbered within an account's reconciliation. */
@Embeddable
record BankKey(
        @Column(name = "ledger_id") String ledger,
        @Column(name = "account_id") String account,
        long number) implements Serializable {
    BankKey(Mirror of, long number) {
        this(of.ledger().value(), of.account().value(), number);
    }
}
