package io.tallyport.jpa;

import io.tallyport.application.imports.Import;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.ledger.LedgerId;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;

@Entity
@Table(name = "imports")
class ImportEntity {
    @EmbeddedId
    private NamedKey pk;

    private String kind;
    private String status;
    private long rowCount;
    private long posted;
    private long replayed;
    private long refused;
    private Instant startedAt;
    private Instant updatedAt;

    ImportEntity() {}

    ImportEntity(Import run) {
        pk = new NamedKey(run.ledger(), run.id());
        kind = run.kind().code();
        status = run.status().code();
        rowCount = run.rows();
        posted = run.posted();
        replayed = run.replayed();
        refused = run.refused();
        startedAt = run.startedAt();
        updatedAt = run.updatedAt();
    }

    Import toImport() {
        return new Import(
                new LedgerId(pk.ledger()),
                pk.id(),
                Coded.parse(Import.Kind.class, "kind", kind),
                Coded.parse(Import.Status.class, "status", status),
                rowCount,
                posted,
                replayed,
                refused,
                startedAt,
                updatedAt);
    }
}
