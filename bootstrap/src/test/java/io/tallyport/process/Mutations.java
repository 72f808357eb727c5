package io.tallyport.process;

import io.tallyport.support.Api;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Makes bodies from the OpenAPI document's schemas, mostly valid, with seeded damage. */
record Mutations(JsonNode schemas, Random random) {
    static final List<String> TEXTS = List.of(
            "",
            " ",
            "\u0000",
            "a\u0000",
            "'; drop table accounts; --",
            "<script>",
            "%",
            "../..",
            "😀",
            "-1",
            "0",
            "1e999999999",
            "9".repeat(60),
            "x".repeat(3000),
            "NaN",
            "null",
            "+10000-01-01T00:00:00Z",
            "0000-01-01T00:00:00Z",
            "0001-01-01T00:00:00+18:00",
            "9999-12-31T23:59:59-18:00",
            "2020-02-30T00:00:00Z",
            "9223372036854775807",
            "2147483648",
            "world:USD",
            "world:",
            "world:stock:pen",
            "item:",
            "OTIyMzM3MjAzNjg1NDc3NTgwNw",
            "LTEgLTE",
            "AA",
            "\r\nX-Injected: 1");
    private static final List<String> VALUES = List.of(
            "null",
            "true",
            "[]",
            "[null]",
            "[[]]",
            "{}",
            "{\"a\":null}",
            "{\"a\":{}}",
            "-1",
            "0",
            "1.5",
            "1e999999999",
            "-1e-999999999",
            "9".repeat(2000),
            "9223372036854775807",
            "\"\\ud800\"",
            "[".repeat(5000),
            "{\"a\":".repeat(5000));

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    String json(JsonNode schema) {
        if (random.nextInt(12) == 0) {
            return random.nextBoolean() ? pick(VALUES) : Api.JSON.writeValueAsString(pick(TEXTS));
        }
        if (schema.has("$ref")) {
            return json(schemas.get(schema.get("$ref").asString().replaceFirst(".*/", "")));
        }
        if (schema.has("enum")) {
            return schema.get("enum")
                    .get(random.nextInt(schema.get("enum").size()))
                    .toString();
        }
        return switch (schema.path("type").asString("object")) {
            case "array" ->
                Stream.generate(() -> json(schema.get("items")))
                        .limit(1 + random.nextInt(2))
                        .collect(Collectors.joining(",", "[", "]"));
            case "integer" -> String.valueOf(random.nextInt(3));
            case "boolean" -> String.valueOf(random.nextBoolean());
            case "string" -> "\"" + valid(schema) + "\"";
            default ->
                schema.path("properties").properties().stream()
                        .filter(field -> schema.path("required").toString().contains("\"" + field.getKey() + "\"")
                                || random.nextInt(4) == 0
                                || Set.of("from", "to", "amount").contains(field.getKey()))
                        .map(field -> "\"" + field.getKey() + "\":" + json(field.getValue()))
                        .collect(Collectors.joining(",", "{", "}"));
        };
    }

    private String valid(JsonNode schema) {
        String example = schema.path("example").asString("text");
        return example.equals("alice") ? pick(List.of("alice", "bob")) : example;
    }

    byte[] damage(byte[] bytes) {
        byte[] damaged = random.nextBoolean() ? bytes.clone() : Arrays.copyOf(bytes, 1 + random.nextInt(bytes.length));
        for (int hits = random.nextInt(4); hits > 0; hits--) {
            damaged[random.nextInt(damaged.length)] = random.nextBoolean()
                    ? (byte) random.nextInt(256)
                    : (byte) pick(List.of('"', ',', ';', '\n', '\r', '\0', '.', '-'))
                            .charValue();
        }
        return damaged;
    }
}
