package io.tallyport.domain.ledger;

import io.tallyport.domain.input.Json;
import java.time.Instant;
import java.util.Map;

/** A closed period: its end, and the totals by asset of the trial balance recorded with it. */
public record Closing(String id, Instant through, long accounts, Map<String, String> totals) {
    public static final String EVENT = "period.closed";

    public static Closing of(Fact fact) {
        Map<String, Object> data = fact.data();
        return new Closing(
                Json.text(data, "id"),
                Instant.parse(Json.text(data, "through")),
                Json.integer(data, "accounts"),
                Json.child(data, "totals", Map.<String, String>of()));
    }

    Fact fact() {
        return new Note(EVENT, Json.object("id", id, "through", through, "accounts", accounts, "totals", totals));
    }
}
