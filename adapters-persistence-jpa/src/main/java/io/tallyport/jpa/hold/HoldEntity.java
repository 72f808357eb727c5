package io.tallyport.jpa.hold;

import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.HoldStatus;
import io.tallyport.domain.hold.Rise;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.jpa.support.JsonColumns;
import io.tallyport.jpa.support.SequenceKey;
import jakarta.persistence.Column;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.Instant;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** A row of {@code holds}. */
@Entity
@Table(name = "holds")
@Internal
public class HoldEntity {
    @EmbeddedId
    private SequenceKey pk;

    private String fromAccount;
    private String toAccount;
    private String asset;
    private BigDecimal amount;
    private BigDecimal captured;
    private String status;
    private Instant recordedAt;
    private @Nullable Instant expiresAt;
    private @Nullable String description;

    @JdbcTypeCode(SqlTypes.JSON)
    @Column(updatable = false)
    private @Nullable String metadata;

    @JdbcTypeCode(SqlTypes.JSON)
    private @Nullable String rises;

    HoldEntity() {}

    HoldEntity(Hold hold) {
        pk = new SequenceKey(hold.ledger().value(), hold.sequence());
        fromAccount = hold.from().value();
        toAccount = hold.to().value();
        asset = hold.amount().asset().value();
        amount = hold.amount().value();
        captured = hold.captured().value();
        status = hold.status().code();
        recordedAt = hold.recordedAt();
        expiresAt = hold.expiresAt();
        description = hold.description();
        rises = Rise.jsonOrNull(hold.rises());
        metadata = hold.metadata().jsonOrNull();
    }

    public Hold toHold() {
        AssetCode code = new AssetCode(asset);
        return new Hold(
                new LedgerId(pk.ledger()),
                pk.sequence(),
                new AccountId(fromAccount),
                new AccountId(toAccount),
                new Money(code, amount),
                new Money(code, captured),
                Coded.parse(HoldStatus.class, "status", status),
                recordedAt,
                expiresAt,
                description,
                Metadata.stored(metadata),
                Rise.stored(JsonColumns.object("rises", rises)));
    }
}
