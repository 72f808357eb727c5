package io.tallyport.jpa.imports;

import io.tallyport.application.imports.Import;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.NamedKey;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "imports")
@NamedQuery(
        name = "ImportEntity.findInLedger",
        query = "select i from ImportEntity i where i.pk.ledger = :ledger and i.pk.id = :id")
@NamedQuery(
        name = "ImportEntity.findLatest",
        query =
                "select i from ImportEntity i where i.pk.ledger = :ledger order by i.startedAt desc, i.pk.id limit :rows")
@NamedQuery(name = "ImportEntity.findRelated", query = """
        select i from ImportEntity i where i.pk.ledger = :ledger and (i.source.bytesHash = :bytes or i.source.cellsHash = :cells
            or i.source.reading = :reading or i.source.keyPrefix = :prefix)
        order by i.posted desc, i.startedAt desc limit :rows""")
@NamedQuery(name = "ImportEntity.findWithoutSource", query = """
        select i from ImportEntity i
        where i.pk.ledger = :ledger and i.kind = 'transfers' and i.source.reading is null and i.rowCount = :size
        order by i.startedAt desc limit :rows""")
class ImportEntity {
    @Embeddable
    record SourceColumns(String bytesHash, String cellsHash, String reading, String keyPrefix) {}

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
    private long skipped;
    private @Nullable SourceColumns source;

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
        skipped = run.skipped();
        Import.Source file = run.source();
        source = file == null ? null : new SourceColumns(file.bytes(), file.cells(), file.reading(), file.keyPrefix());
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
                updatedAt,
                skipped,
                source == null || source.reading() == null
                        ? null
                        : new Import.Source(
                                source.bytesHash(), source.cellsHash(), source.reading(), source.keyPrefix()));
    }
}
