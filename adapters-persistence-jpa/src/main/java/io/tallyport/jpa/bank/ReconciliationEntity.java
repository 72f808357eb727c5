package io.tallyport.jpa.bank;

import io.tallyport.application.bank.BankProgress;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.journal.EntryLine;
import io.tallyport.jpa.support.NamedKey;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "reconciliations")
class ReconciliationEntity {
    @EmbeddedId
    @AttributeOverride(name = "id", column = @Column(name = "account_id"))
    NamedKey pk;

    private Instant recordedAt;
    private long version;
    private byte[] nameLengths;
    private long statements;
    private long lines;
    private long matches;
    private @Nullable Instant dueSince;
    private long formerLines;
    private long formerMatches;
    private boolean formerChecked;
    private String options;

    ReconciliationEntity() {}

    ReconciliationEntity(Mirror of, BankProgress progress) {
        pk = new NamedKey(of.ledger(), of.account());
        recordedAt = progress.copied().time();
        version = progress.copied().version();
        nameLengths = progress.nameLengths().toByteArray();
        statements = progress.statements();
        lines = progress.lines();
        matches = progress.matches();
        dueSince = progress.dueSince();
        formerLines = progress.former().lines();
        formerMatches = progress.former().matches();
        formerChecked = progress.former().checked();
        options = progress.options();
    }

    BankProgress toProgress() {
        return new BankProgress(
                new EntryLine.Position(recordedAt, version),
                BitSet.valueOf(nameLengths),
                statements,
                lines,
                matches,
                dueSince,
                new BankProgress.Former(formerLines, formerMatches, formerChecked),
                options);
    }
}
