package io.tallyport.jpa.bank;

import io.tallyport.application.bank.Mirror;
import io.tallyport.domain.bank.BankEntry;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "bank_entries")
class BankEntryEntity extends PairedEntity {
    private Instant effectiveAt;
    private @Nullable Long keyName;
    private @Nullable Long referenceName;
    private @Nullable Long reverses;

    BankEntryEntity() {}

    BankEntryEntity(Mirror of, BankEntry entry) {
        super(new BankKey(of, entry.sequence()), entry.amount(), entry.pairing());
        effectiveAt = entry.at();
        keyName = entry.keyName();
        referenceName = entry.referenceName();
        reverses = entry.reverses();
    }

    BankEntry toEntry() {
        return new BankEntry(pk.number(), effectiveAt, amount, keyName, referenceName, pairing(), reverses);
    }
}
