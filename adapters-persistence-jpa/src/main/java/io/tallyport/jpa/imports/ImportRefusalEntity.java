package io.tallyport.jpa.imports;

import io.tallyport.application.imports.Import;
import io.tallyport.domain.ledger.LedgerId;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Table;
import java.io.Serializable;
import org.hibernate.annotations.Immutable;

@Entity
@Immutable
@Table(name = "import_refusals")
@NamedQuery(name = "ImportRefusalEntity.findAfter", query = """
        select r from ImportRefusalEntity r where r.pk.ledger = :ledger and r.pk.importId = :id and r.pk.fileRow > :after
        order by r.pk.fileRow limit :rows""")
class ImportRefusalEntity {
    @Embeddable
    record Pk(@Column(name = "ledger_id") String ledger, String importId, long fileRow) implements Serializable {}

    @EmbeddedId
    private Pk pk;

    private String code;
    private String detail;
    private String content;

    ImportRefusalEntity() {}

    ImportRefusalEntity(LedgerId ledger, String id, Import.RefusedRow row) {
        pk = new Pk(ledger.value(), id, row.number());
        code = row.code();
        detail = row.detail();
        content = row.content();
    }

    Import.RefusedRow toRow() {
        return new Import.RefusedRow(pk.fileRow(), code, detail, content);
    }
}
