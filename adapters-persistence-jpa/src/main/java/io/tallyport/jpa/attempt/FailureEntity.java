package io.tallyport.jpa.attempt;

import io.tallyport.application.attempt.Attempt;
import io.tallyport.application.attempt.FailureStore;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.JsonColumns;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.io.Serializable;
import java.time.Instant;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

@Entity
@Immutable
@Table(name = "failed_attempts")
class FailureEntity {
    @Embeddable
    record Pk(@Column(name = "ledger_id") String ledger, long afterSequence, long number) implements Serializable {}

    @EmbeddedId
    private Pk pk;

    private Instant recordedAt;
    private @Nullable String code;
    private String idempotencyKey;
    private String actor;
    private String subject;

    @JdbcTypeCode(SqlTypes.JSON)
    String accounts;

    @JdbcTypeCode(SqlTypes.JSON)
    private String data;

    FailureEntity() {}

    FailureEntity(LedgerId ledger, FailureStore.Failure failure) {
        Attempt attempt = failure.attempt();
        pk = new Pk(ledger.value(), attempt.sequence(), attempt.failure());
        recordedAt = attempt.recordedAt();
        code = attempt.code();
        idempotencyKey = attempt.idempotencyKey();
        actor = attempt.actor();
        subject = attempt.subject();
        accounts = Json.canonical(failure.accounts());
        data = Json.canonical(attempt.data());
    }

    Attempt toAttempt() {
        return new Attempt(
                pk.afterSequence(),
                pk.number(),
                recordedAt,
                Attempt.Result.FAILED,
                code,
                idempotencyKey,
                actor,
                subject,
                JsonColumns.data(data));
    }
}
