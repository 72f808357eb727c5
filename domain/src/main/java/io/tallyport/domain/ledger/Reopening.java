package io.tallyport.domain.ledger;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Json;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The taking back of a closing: when, by whom and why. */
public record Reopening(Instant at, String by, String reason) {
    public static final String EVENT = "period.reopened";

    @Internal
    public static Reopening of(Event event) {
        return new Reopening(
                event.recordedAt(),
                event.origin().actor(),
                Json.text(event.fact().data(), "reason"));
    }

    /** Where the books are closed through after this event; null if no closing stands. */
    static @Nullable Instant closedThrough(Fact fact) {
        return fact.data().get("closedThrough") instanceof String time ? Instant.parse(time) : null;
    }
}
