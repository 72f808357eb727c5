package io.tallyport.domain.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The caller's own labels on a record. */
public record Metadata(Map<String, String> values) {
    public static final Metadata NONE = new Metadata(Map.of());
    public static final int MAX_BYTES = 8 * 1024;

    public Metadata {
        if (values.isEmpty()) {
            values = Map.of();
        } else {
            values.forEach((key, value) -> {
                Text.check("metadata", key, Integer.MAX_VALUE);
                if (key.isEmpty() || value == null) {
                    throw Rejection.invalid("metadata", "must map non-empty keys to strings");
                }
                Text.check("metadata", value, Integer.MAX_VALUE);
            });
            values = Collections.unmodifiableMap(new TreeMap<>(values));
            if (Json.canonical(values).getBytes(UTF_8).length > MAX_BYTES) {
                throw Rejection.tooLarge("metadata", "must be at most 8 KiB as JSON");
            }
        }
    }

    public static Metadata of(@Nullable Map<String, String> values) {
        return values == null ? NONE : new Metadata(values);
    }

    /** Empty metadata is left out of events and rows. */
    public @Nullable Map<String, String> orNull() {
        return values.isEmpty() ? null : values;
    }

    public @Nullable String jsonOrNull() {
        return values.isEmpty() ? null : Json.canonical(values);
    }
}
