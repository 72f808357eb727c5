package io.tallyport.domain.ledger;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Json;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A closed period: its end, and the totals by asset of the trial balance recorded with it.
 *
 * @param round the sequence of the ledger's last reopening before it, or 0. It tells apart two closings with one end.
 * @param reopening null while it stands
 */
public record Closing(
        String id,
        Instant through,
        long accounts,
        Map<String, String> totals,
        long round,
        @Nullable Reopening reopening) {
    public static final String EVENT = "period.closed";

    public Closing(String id, Instant through, long accounts, Map<String, String> totals) {
        this(id, through, accounts, totals, 0, null);
    }

    public static Closing of(Fact fact) {
        Map<String, Object> data = fact.data();
        return new Closing(
                Json.text(data, "id"),
                Instant.parse(Json.text(data, "through")),
                Json.integer(data, "accounts"),
                Json.child(data, "totals", Map.<String, String>of()),
                Json.child(data, "round", 0L),
                null);
    }

    @Internal
    public Closing with(@Nullable Reopening undoing) {
        return new Closing(id, through, accounts, totals, round, undoing);
    }

    Fact fact() {
        return new Note(
                EVENT,
                Json.object(
                        "id",
                        id,
                        "through",
                        through,
                        "accounts",
                        accounts,
                        "totals",
                        totals,
                        "round",
                        round == 0 ? null : round));
    }
}
