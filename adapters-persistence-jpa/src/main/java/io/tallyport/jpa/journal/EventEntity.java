package io.tallyport.jpa.journal;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Note;
import io.tallyport.jpa.support.JsonColumns;
import io.tallyport.jpa.support.SequenceKey;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.HexFormat;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** A row of {@code events}: any event but a transfer. */
@Entity
@Immutable
@Table(name = "events")
@Internal
public class EventEntity {
    @EmbeddedId
    private SequenceKey pk;

    private EventColumns event;
    private byte[] hash;
    private String type;

    @JdbcTypeCode(SqlTypes.JSON)
    private @Nullable String accounts;

    @JdbcTypeCode(SqlTypes.JSON)
    private String data;

    EventEntity() {}

    EventEntity(Event recorded) {
        Fact fact = recorded.fact();
        pk = new SequenceKey(recorded.ledger().value(), recorded.sequence());
        event = new EventColumns(recorded);
        hash = HexFormat.of().parseHex(recorded.hash());
        type = fact.type();
        accounts = fact.accounts().isEmpty() ? null : Json.canonical(fact.accounts());
        data = Json.canonical(fact.data());
    }

    public Event toEvent() {
        return new Event(
                new LedgerId(pk.ledger()),
                pk.sequence(),
                event.recordedAt(),
                event.origin(),
                new Note(type, JsonColumns.data(data), JsonColumns.accounts(accounts)),
                HexFormat.of().formatHex(hash));
    }
}
