package io.tallyport.jpa.ledger;

import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "ledgers")
class LedgerEntity {
    @Id
    private String id;

    private long sequence;
    private byte[] hash;
    private Instant recordedAt;
    private @Nullable Instant closedThrough;

    LedgerEntity() {}

    LedgerEntity(Head head) {
        id = head.ledger().value();
        sequence = head.sequence();
        hash = HexFormat.of().parseHex(head.hash());
        recordedAt = head.recordedAt();
        closedThrough = head.closedThrough();
    }

    Head toHead() {
        return new Head(new LedgerId(id), sequence, HexFormat.of().formatHex(hash), recordedAt, closedThrough);
    }
}
