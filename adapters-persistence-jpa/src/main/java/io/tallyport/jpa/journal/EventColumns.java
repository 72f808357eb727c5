package io.tallyport.jpa.journal;

import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Origin;
import jakarta.persistence.Embeddable;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The columns that make a row an event, in {@code transfers} as in {@code events}. */
@Embeddable
record EventColumns(
        Instant recordedAt,
        long fingerprint,
        String actor,
        @Nullable String idempotencyKey) {
    EventColumns(Event event) {
        this(
                event.recordedAt(),
                event.origin().fingerprint(),
                event.origin().actor(),
                event.origin().keyOrNull());
    }

    Origin origin() {
        return Origin.of(actor, idempotencyKey, fingerprint);
    }
}
