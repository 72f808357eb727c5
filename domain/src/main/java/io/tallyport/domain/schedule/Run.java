package io.tallyport.domain.schedule;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.Event;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How one occurrence ended.
 *
 * @param transfer the id of what it posted, or null if it was refused
 * @param code a refusal's; or a rejection's, if its template no longer fits it
 */
public record Run(
        long occurrence,
        Instant dueAt,
        Instant recordedAt,
        @Nullable String transfer,
        @Nullable String code,
        @Nullable String detail) {
    public static final String EVENT = "schedule.ran";

    public static Run of(Event event) {
        Map<String, Object> run = Json.child(event.fact().data(), "run", Map.<String, Object>of());
        return new Run(
                Json.integer(run, "occurrence"),
                Instant.parse(Json.text(run, "dueAt")),
                event.recordedAt(),
                (String) run.get("transfer"),
                (String) run.get("code"),
                (String) run.get("detail"));
    }

    public String outcome() {
        return transfer == null ? "refused" : "posted";
    }

    Map<String, Object> data() {
        return Json.object(
                "occurrence",
                occurrence,
                "dueAt",
                dueAt,
                "outcome",
                outcome(),
                "transfer",
                transfer,
                "code",
                code,
                "detail",
                detail);
    }
}
