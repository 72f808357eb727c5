package io.tallyport.jpa.account;

import io.tallyport.domain.account.AccountType;
import io.tallyport.domain.account.ChartLine;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.JsonColumns;
import io.tallyport.jpa.support.NamedKey;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "chart")
class ChartLineEntity {
    @EmbeddedId
    private NamedKey pk;

    private String type;
    private @Nullable String name;

    @JdbcTypeCode(SqlTypes.JSON)
    private @Nullable String openOnUse;

    ChartLineEntity() {}

    ChartLineEntity(LedgerId ledger, ChartLine line) {
        pk = new NamedKey(ledger, line.key());
        type = line.type().code();
        name = line.name();
        openOnUse = line.openOnUseJson();
    }

    ChartLine toLine() {
        return new ChartLine(
                new ChartLine.Prefix(pk.id()),
                Coded.parse(AccountType.class, "type", type),
                name,
                ChartLine.OnUse.stored(JsonColumns.object("open_on_use", openOnUse)),
                false);
    }
}
