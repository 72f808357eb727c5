package io.tallyport.domain.input;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The caller's own labels on a record. They are held as text until someone looks inside. */
public record Metadata(Map<String, String> values) {
    public static final Metadata NONE = new Metadata(Map.of());
    public static final int MAX_BYTES = 8 * 1024;

    public Metadata {
        if (values.isEmpty()) {
            values = Map.of();
        } else if (!(values instanceof MetadataText)) {
            values.forEach((key, value) -> {
                Text.check("metadata", key, Integer.MAX_VALUE);
                if (key.isEmpty() || value == null) {
                    throw Rejection.invalid("metadata", "must map non-empty keys to strings");
                }
                Text.check("metadata", value, Integer.MAX_VALUE);
            });
            MetadataText text = new MetadataText(Json.canonical(values), true);
            if (text.bytes() > MAX_BYTES) {
                throw Rejection.tooLarge("metadata", "must be at most 8 KiB as JSON");
            }
            values = text;
        }
    }

    public static Metadata of(@Nullable Map<String, String> values) {
        return values == null ? NONE : new Metadata(values);
    }

    /** Metadata from the JSON that storage returns, which was checked when it was written. */
    public static Metadata stored(@Nullable String json) {
        return json == null || json.equals("{}") ? NONE : new Metadata(new MetadataText(json, false));
    }

    /** The memory that its text takes. */
    public int bytes() {
        return values instanceof MetadataText text ? text.bytes() : 0;
    }

    /** Empty metadata is left out of events and rows. */
    public @Nullable Map<String, String> orNull() {
        return values.isEmpty() ? null : values;
    }

    public @Nullable String jsonOrNull() {
        return values.isEmpty() ? null : Json.canonical(values);
    }
}
