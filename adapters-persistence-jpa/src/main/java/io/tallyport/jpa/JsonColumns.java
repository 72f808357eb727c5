package io.tallyport.jpa;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Reads {@code jsonb} columns, which the entities hold as text. */
final class JsonColumns {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_LONG_FOR_INTS)
            .build();

    private JsonColumns() {}

    static Metadata metadata(@Nullable String json) {
        return json == null
                ? Metadata.NONE
                : new Metadata(JSON.readValue(json, new TypeReference<Map<String, String>>() {}));
    }

    static Map<String, Object> data(String json) {
        return JSON.readValue(json, new TypeReference<>() {});
    }

    static List<String> accounts(@Nullable String json) {
        return json == null ? List.of() : JSON.readValue(json, new TypeReference<>() {});
    }

    /** What a list of accounts must include to match {@code account}. */
    static @Nullable String including(@Nullable AccountId account) {
        return account == null ? null : Json.canonical(List.of(account.value()));
    }
}
