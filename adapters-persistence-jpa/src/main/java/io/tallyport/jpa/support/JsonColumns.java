package io.tallyport.jpa.support;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Reads {@code jsonb} columns, which the entities hold as text. */
@Internal
public final class JsonColumns {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_LONG_FOR_INTS)
            .build();

    private JsonColumns() {}

    public static Map<String, Object> data(String json) {
        return object("data", json);
    }

    /** Empty for null. */
    public static Map<String, Object> object(String column, @Nullable String json) {
        return read(column, json, new TypeReference<>() {}, Map.of());
    }

    public static List<String> accounts(@Nullable String json) {
        return read("accounts", json, new TypeReference<>() {}, List.of());
    }

    private static <T> T read(String column, @Nullable String json, TypeReference<T> type, T absent) {
        try {
            return json == null ? absent : requireNonNullElse(JSON.readValue(json, type), absent);
        } catch (JacksonException otherShape) {
            throw Rejection.invalid(column, "has another shape");
        }
    }

    /** What a list of accounts must include to match {@code account}. */
    public static @Nullable String including(@Nullable AccountId account) {
        return account == null ? null : Json.canonical(List.of(account.value()));
    }
}
