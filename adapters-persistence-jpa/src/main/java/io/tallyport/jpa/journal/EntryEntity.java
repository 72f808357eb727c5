package io.tallyport.jpa.journal;

import io.tallyport.application.journal.EntryLine;
import io.tallyport.domain.Internal;
import io.tallyport.domain.transfer.Entry;
import io.tallyport.domain.transfer.Transfer;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import org.hibernate.annotations.Immutable;

/** A row of {@code entries}: one debit or credit. */
@Entity
@Immutable
@Table(name = "entries")
@Internal
public class EntryEntity {
    @Embeddable
    record Pk(
            @Column(name = "ledger_id") String ledger,
            @Column(name = "account_id") String account,
            Instant recordedAt,
            long version)
            implements Serializable {}

    @EmbeddedId
    private Pk pk;

    private long sequence;
    short line;
    private Instant effectiveAt;
    private String asset;
    private BigDecimal amount;
    private BigDecimal balanceAfter;

    EntryEntity() {}

    EntryEntity(Transfer transfer, int index) {
        Entry entry = transfer.entries().get(index);
        pk = new Pk(transfer.ledger().value(), entry.account().value(), transfer.recordedAt(), entry.version());
        sequence = transfer.sequence();
        line = (short) index;
        effectiveAt = transfer.effectiveAt();
        asset = entry.amount().asset().value();
        amount = entry.amount().value();
        balanceAfter = entry.balanceAfter().value();
    }

    public EntryLine toLine() {
        return new EntryLine(
                sequence,
                pk.recordedAt(),
                effectiveAt,
                Entry.of(pk.account(), asset, amount, balanceAfter, pk.version()));
    }
}
