package io.tallyport.jpa.bank;

import io.tallyport.domain.bank.Pairing;
import jakarta.persistence.Column;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.MappedSuperclass;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a bank line and a bank entry share: an amount, and a place in a match. */
@MappedSuperclass
abstract class PairedEntity {
    @EmbeddedId
    BankKey pk;

    @Column(updatable = false)
    BigDecimal amount;

    private @Nullable Long matchNumber;
    private boolean guess;
    private int gap;
    private @Nullable Instant completeAt;

    @SuppressWarnings("NullAway.Init") // Hibernate fills it.
    PairedEntity() {}

    PairedEntity(BankKey pk, BigDecimal amount, @Nullable Pairing pairing) {
        this.pk = pk;
        this.amount = amount;
        if (pairing != null) {
            matchNumber = pairing.match();
            guess = pairing.guess();
            gap = pairing.gap();
            completeAt = pairing.completeAt();
        }
    }

    @Nullable
    Pairing pairing() {
        return Pairing.stored(matchNumber, guess, completeAt, gap);
    }
}
