package io.tallyport.jpa.template;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.template.Template;
import io.tallyport.jpa.support.JsonColumns;
import io.tallyport.jpa.support.NamedKey;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

@Entity
@Table(name = "templates")
class TemplateEntity {
    @EmbeddedId
    private NamedKey pk;

    private long version;

    @JdbcTypeCode(SqlTypes.JSON)
    private String transfer;

    TemplateEntity() {}

    TemplateEntity(LedgerId ledger, Template template) {
        pk = new NamedKey(ledger, template.key());
        version = template.version();
        transfer = Json.canonical(template.transfer());
    }

    Template toTemplate() {
        return Template.of(pk.id(), version, JsonColumns.object("transfer", transfer));
    }
}
