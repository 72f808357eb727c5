package io.tallyport.jpa.approval;

import io.tallyport.domain.approval.Approval;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.JsonColumns;
import io.tallyport.jpa.support.SequenceKey;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "approvals")
@SuppressWarnings("UnusedVariable") // Queries read the status and the expiry.
class ApprovalEntity {
    @EmbeddedId
    private SequenceKey pk;

    private String status;
    private Instant expiresAt;

    @JdbcTypeCode(SqlTypes.JSON)
    private String data;

    @JdbcTypeCode(SqlTypes.JSON)
    private @Nullable String labels;

    ApprovalEntity() {}

    ApprovalEntity(Approval approval) {
        pk = new SequenceKey(approval.ledger().value(), approval.sequence());
        status = approval.status().code();
        expiresAt = approval.expiresAt();
        data = Json.canonical(approval.data());
        labels = approval.labels().jsonOrNull();
    }

    Approval toApproval() {
        return Approval.of(new LedgerId(pk.ledger()), JsonColumns.data(data), Metadata.stored(labels));
    }
}
