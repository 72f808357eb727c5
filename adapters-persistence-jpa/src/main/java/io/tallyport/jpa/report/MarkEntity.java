package io.tallyport.jpa.report;

import io.tallyport.application.report.MarkStore;
import io.tallyport.domain.ledger.LedgerId;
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
@Table(name = "balance_marks")
class MarkEntity {
    @Embeddable
    record Pk(
            @Column(name = "ledger_id") String ledger,
            @Column(name = "account_id") String account,
            Instant instant) implements Serializable {}

    @EmbeddedId
    private Pk pk;

    private BigDecimal amount;
    private long version;
    private Instant recordedAt;

    MarkEntity() {}

    MarkEntity(LedgerId ledger, MarkStore.Mark mark) {
        pk = new Pk(ledger.value(), mark.account(), mark.instant());
        amount = mark.amount();
        version = mark.version();
        recordedAt = mark.recordedAt();
    }

    MarkStore.Mark toMark() {
        return new MarkStore.Mark(pk.account(), pk.instant(), amount, version, recordedAt);
    }
}
