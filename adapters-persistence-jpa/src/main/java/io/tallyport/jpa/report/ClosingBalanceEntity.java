package io.tallyport.jpa.report;

import io.tallyport.application.report.BalanceLine;
import io.tallyport.application.report.ClosingStore;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import org.hibernate.annotations.Immutable;

@Entity
@Immutable
@Table(name = "closing_balances")
class ClosingBalanceEntity {
    @Embeddable
    record Pk(
            @Column(name = "ledger_id") String ledger,
            Instant closedThrough,
            long round,
            @Column(name = "account_id") String account,
            int revision)
            implements Serializable {}

    @EmbeddedId
    private Pk pk;

    private String asset;
    private BigDecimal balance;

    ClosingBalanceEntity() {}

    ClosingBalanceEntity(LedgerId ledger, Instant through, long round, ClosingStore.Revision revision) {
        BalanceLine line = revision.line();
        pk = new Pk(ledger.value(), through, round, line.account(), revision.number());
        asset = line.balance().asset().value();
        balance = line.balance().value();
    }

    BalanceLine toLine() {
        return new BalanceLine(pk.account(), new Money(new AssetCode(asset), balance));
    }
}
