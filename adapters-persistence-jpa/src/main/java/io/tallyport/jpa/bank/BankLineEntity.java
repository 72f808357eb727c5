package io.tallyport.jpa.bank;

import io.tallyport.application.bank.Mirror;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.Booking;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "bank_lines")
class BankLineEntity extends PairedEntity {
    long fingerprint;
    private long nth;
    private Instant bookedAt;
    private LocalDate bookedOn;
    private String reference;
    private String text;
    private String otherIds;
    private String format;
    private boolean byHand;
    private @Nullable Long withdrawnBy;

    BankLineEntity() {}

    BankLineEntity(Mirror of, BankLine line) {
        super(new BankKey(of, line.number()), line.amount(), line.pairing());
        fingerprint = line.booking().fingerprint();
        nth = line.nth();
        bookedAt = line.at();
        bookedOn = line.booking().date();
        reference = line.booking().reference();
        text = line.booking().text();
        otherIds = line.booking().otherIds();
        format = line.format();
        byHand = line.byHand();
        withdrawnBy = line.withdrawnBy();
    }

    BankLine toLine() {
        return new BankLine(
                pk.number(),
                new Booking(bookedOn, amount, reference, text, otherIds),
                bookedAt,
                nth,
                format,
                byHand,
                pairing(),
                withdrawnBy);
    }
}
