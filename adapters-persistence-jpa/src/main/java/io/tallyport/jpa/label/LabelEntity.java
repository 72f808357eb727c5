package io.tallyport.jpa.label;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.label.Labels;
import io.tallyport.domain.ledger.LedgerId;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.io.Serializable;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

/** A row of {@code labels}: all of one account's or transfer's. */
@Entity
@Table(name = "labels")
@Internal
public class LabelEntity {
    /** The rows {@code l} that have {@code :labels}, of the kind that follows. */
    public static final String MATCHING =
            "from LabelEntity l where l.pk.ledger = :ledger and json_includes(l.labels, :labels) and l.pk.kind = ";

    @Embeddable
    record Pk(@Column(name = "ledger_id") String ledger, String kind, String id) implements Serializable {}

    @EmbeddedId
    private Pk pk;

    @JdbcTypeCode(SqlTypes.JSON)
    private String labels;

    LabelEntity() {}

    LabelEntity(LedgerId ledger, Labels record) {
        pk = new Pk(ledger.value(), record.key().kind().code(), record.key().id());
        labels = Json.canonical(record.values().values());
    }

    Labels toLabels() {
        return new Labels(
                new Labels.Id(Coded.parse(Labels.Kind.class, "kind", pk.kind()), pk.id()), Metadata.stored(labels));
    }
}
