package io.tallyport.bootstrap.cli;

import io.tallyport.domain.input.Json;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** A JSON object. It is read with Jackson's parser alone, since a mapper takes longer to start than a command does. */
record Doc(Map<String, @Nullable Object> fields) {
    static Doc read(InputStream json) {
        return read(json, "", row -> {});
    }

    /** Hands over the rows of one list as they arrive, since a report may have millions, and returns the other fields. */
    static Doc read(InputStream json, String list, Consumer<Doc> rows) {
        try (JsonParser parser = new JsonFactory().createParser(ObjectReadContext.empty(), json)) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            parser.nextToken();
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                if (parser.nextToken() == JsonToken.START_ARRAY && name.equals(list)) {
                    while (parser.nextToken() != JsonToken.END_ARRAY) {
                        rows.accept(of(value(parser)));
                    }
                } else {
                    fields.put(name, value(parser));
                }
            }
            return new Doc(fields);
        }
    }

    private static @Nullable Object value(JsonParser parser) {
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, @Nullable Object> fields = new LinkedHashMap<>();
                for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                    parser.nextToken();
                    fields.put(name, value(parser));
                }
                yield fields;
            }
            case START_ARRAY -> {
                List<@Nullable Object> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(value(parser));
                }
                yield items;
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDecimalValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NULL -> null;
            default -> parser.getString();
        };
    }

    @SuppressWarnings("unchecked")
    private static Doc of(@Nullable Object value) {
        return new Doc(
                value instanceof Map<?, ?> fields ? (Map<String, @Nullable Object>) fields : new LinkedHashMap<>());
    }

    boolean has(String name) {
        return fields.get(name) != null;
    }

    /** Empty if it is absent. */
    String text(String name) {
        Object value = fields.get(name);
        return value == null ? "" : value.toString();
    }

    long number(String name) {
        return fields.get(name) instanceof BigDecimal number ? number.longValue() : 0;
    }

    Doc child(String name) {
        return of(fields.get(name));
    }

    List<Doc> list(String name) {
        return fields.get(name) instanceof List<?> items
                ? items.stream().map(Doc::of).toList()
                : List.of();
    }

    List<String> texts(String name) {
        return fields.get(name) instanceof List<?> items
                ? items.stream().map(String::valueOf).toList()
                : List.of();
    }

    String json() {
        return Json.canonical(fields);
    }
}
