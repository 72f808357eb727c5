package io.tallyport.release;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** What a program written against one OpenAPI document would find broken in another. */
final class ApiBreaks {
    private final JsonNode released;
    private final JsonNode current;
    private final Set<String> breaks = new TreeSet<>();
    private final Set<String> enclosing = new HashSet<>();

    private ApiBreaks(JsonNode released, JsonNode current) {
        this.released = released;
        this.current = current;
    }

    static Set<String> between(JsonNode released, JsonNode current) {
        ApiBreaks comparison = new ApiBreaks(released, current);
        released.get("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> comparison.operation(
                        method + " " + path,
                        operation,
                        current.path("paths").path(path).path(method))));
        return comparison.breaks;
    }

    private void operation(String where, JsonNode before, JsonNode after) {
        if (isGone(where, after)) {
            return;
        }
        require(before.path("operationId").equals(after.path("operationId")), where + " has another operationId");
        Map<String, JsonNode> had = parameters(before);
        Map<String, JsonNode> has = parameters(after);
        had.forEach((name, parameter) -> schema(
                where + " " + name,
                parameter.path("schema"),
                has.getOrDefault(name, after.path("absent")).path("schema"),
                true));
        has.forEach((name, parameter) -> require(
                !isRequired(parameter) || (had.containsKey(name) && isRequired(had.get(name))),
                where + " " + name + " is now required"));
        message(where + " body", before.path("requestBody"), after.path("requestBody"), true);
        before.path("responses")
                .forEachEntry((status, response) -> message(
                        where + " " + status,
                        resolve(released, response),
                        resolve(current, after.path("responses").path(status)),
                        false));
    }

    private void message(String where, JsonNode before, JsonNode after, boolean sent) {
        if (before.isMissingNode() || isGone(where, after)) {
            return;
        }
        before.path("headers")
                .propertyNames()
                .forEach(
                        name -> isGone(where + " " + name, after.path("headers").path(name)));
        before.path("content")
                .forEachEntry((type, media) -> schema(
                        where,
                        media.path("schema"),
                        after.path("content").path(type).path("schema"),
                        sent));
    }

    /** A schema may have a field of its own type, as a transfer has its dry run's. */
    private void schema(String where, JsonNode releasedSchema, JsonNode currentSchema, boolean sent) {
        String name = releasedSchema.path("$ref").asString("");
        if (name.isEmpty() || enclosing.add(name)) {
            compare(where, releasedSchema, currentSchema, sent);
            enclosing.remove(name);
        }
    }

    /** What is sent may only be loosened, and what is answered only added to. */
    private void compare(String where, JsonNode releasedSchema, JsonNode currentSchema, boolean sent) {
        JsonNode before = resolve(released, releasedSchema);
        JsonNode after = resolve(current, currentSchema);
        if (before.isMissingNode() || isGone(where, after)) {
            return;
        }
        JsonNode narrow = sent ? before : after;
        JsonNode wide = sent ? after : before;
        if (!words(wide, "type").containsAll(words(narrow, "type"))) {
            breaks.add(where + " has another type");
            return;
        }
        require(words(narrow, "required").containsAll(words(wide, "required")), where + " requires other fields");
        require(values(after).containsAll(values(before)), where + " has lost a value");
        require(
                before.path("default")
                        .asString("")
                        .equalsIgnoreCase(after.path("default").asString("")),
                where + " has another default");
        require(
                before.path("maximum").asLong(Long.MAX_VALUE)
                        <= after.path("maximum").asLong(Long.MAX_VALUE),
                where + " has a lower maximum");
        before.path("properties")
                .forEachEntry((name, property) -> schema(
                        where + " " + name, property, after.path("properties").path(name), sent));
        for (String inner : List.of("items", "additionalProperties")) {
            schema(where, before.path(inner), after.path(inner), sent);
        }
    }

    private static Map<String, JsonNode> parameters(JsonNode operation) {
        return operation
                .path("parameters")
                .valueStream()
                .collect(Collectors.toMap(parameter -> parameter.get("name").asString(), parameter -> parameter));
    }

    private static boolean isRequired(JsonNode parameter) {
        return parameter.path("required").asBoolean(false);
    }

    private static List<String> words(JsonNode schema, String keyword) {
        JsonNode value = schema.path(keyword);
        return (value.isString() ? Stream.of(value) : value.valueStream())
                .map(JsonNode::asString)
                .toList();
    }

    private static JsonNode resolve(JsonNode document, JsonNode node) {
        return node.has("$ref") ? document.at(node.get("$ref").asString().substring(1)) : node;
    }

    private boolean isGone(String where, JsonNode node) {
        require(!node.isMissingNode(), where + " is gone");
        return node.isMissingNode();
    }

    private void require(boolean kept, String otherwise) {
        if (!kept) {
            breaks.add(otherwise);
        }
    }

    private static List<String> values(JsonNode schema) {
        return words(schema, schema.has("enum") ? "enum" : "x-extensible-enum");
    }
}
