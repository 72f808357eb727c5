package io.tallyport.domain.hold;

import io.tallyport.domain.input.Json;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A raising of a hold, kept so that a limit counts it in the window in which it was made.
 *
 * @param from the hold's total before it, or its lowest total since if that is less
 */
public record Rise(Instant at, BigDecimal from) {
    /** The most for one hold. */
    public static final int MAX = 100;

    static @Nullable List<Map<String, Object>> data(List<Rise> rises) {
        return rises.isEmpty()
                ? null
                : rises.stream()
                        .map(rise -> Json.object("at", rise.at, "from", rise.from))
                        .toList();
    }

    public static @Nullable String jsonOrNull(List<Rise> rises) {
        return rises.isEmpty() ? null : Json.canonical(Json.object("rises", data(rises)));
    }

    /** From an object whose member {@code rises} has them, or is absent. */
    public static List<Rise> stored(Map<String, Object> data) {
        return Json.reading(
                "rises",
                () -> Json.child(data, "rises", List.<Map<String, Object>>of()).stream()
                        .map(rise ->
                                new Rise(Instant.parse(Json.text(rise, "at")), new BigDecimal(Json.text(rise, "from"))))
                        .toList());
    }
}
