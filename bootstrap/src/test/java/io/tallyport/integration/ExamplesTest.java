package io.tallyport.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.Receiver;
import io.tallyport.support.Routes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Sends the requests of {@code tour.txt}, and holds the OpenAPI document's examples to the shape of their answers. With
 * {@code -Dtallyport.test.update=true} it records them. Run it by itself then, so that no other test's ledgers show.
 */
class ExamplesTest {
    private static final Path RECORDED =
            Path.of("../adapters-web/src/main/resources/io/tallyport/web/openapi/examples.json");
    private static final Pattern STEP = Pattern.compile(
            "(?:(?<key>\\$\\w+) )?(?<operation>\\w+)(?::(?<status>2XX))? (?<path>\\S+)(?: (?<body>(?!->).*?))?(?: -> (?<name>\\w+)=(?<field>\\S+))?");

    private final Api service = Node.shared(Adapter.MYBATIS).api();
    private final Map<String, String> saved = new HashMap<>(Map.of("~", "/v1/ledgers/market"));
    private final ObjectNode examples = Api.JSON.createObjectNode();

    @AfterEach
    void restartClock() {
        Node.CLOCK.set(null);
    }

    @Test
    void eachExampleHasTheShapeOfARealAnswer() throws IOException {
        Node.CLOCK.set(Instant.parse("2026-03-02T09:30:00Z"));
        Map<String, String> methods = Routes.of(service).stream()
                .collect(Collectors.toMap(
                        route -> route.operation().get("operationId").asString(), Routes.Route::method));
        try (Receiver receiver = new Receiver(0, Receiver.answering(() -> 204))) {
            saved.put("RECEIVER", receiver.url());
            for (String line : Files.readAllLines(Path.of("src/test/resources/tour.txt"))) {
                Matcher step = STEP.matcher(line);
                if (step.matches()) {
                    take(step, methods.get(step.group("operation")));
                }
            }
        }
        if (Boolean.getBoolean("tallyport.test.update")) {
            Files.writeString(
                    RECORDED,
                    examples.toPrettyString()
                                    .replace(saved.get("RECEIVER"), "https://shop.example/hooks")
                                    .replaceAll("(\"(?:key|secret)\" : \"[a-z]+_)[^\"]{20,}", "$1...")
                            + "\n");
        }

        assertThat(examples.propertyNames()).containsExactlyInAnyOrderElementsOf(methods.keySet());
        assertThat(shape("", Api.JSON.readTree(RECORDED))).containsExactlyInAnyOrderElementsOf(shape("", examples));
    }

    private void take(Matcher step, String method) {
        String operation = step.group("operation");
        String body = fill(requireNonNullElse(step.group("body"), "")).replace('⏎', '\n');
        Api.Answer answer = (operation.equals("moveClock")
                        ? Node.sandbox(Adapter.MYBATIS).api()
                        : service)
                .withKey(fill(requireNonNullElse(step.group("key"), Api.ADMIN_KEY)))
                .send(
                        method,
                        fill(step.group("path")),
                        body.getBytes(UTF_8),
                        "Idempotency-Key",
                        "example-" + examples.size() + "-" + operation
                                + (step.group("name") == null || step.group("key") == null
                                        ? ""
                                        : "-" + step.group("name").toLowerCase(Locale.ROOT)));
        assertThat(answer.status()).as("%s: %s", step.group(), answer.body()).isBetween(200, 299);

        ObjectNode recorded = examples.withObjectProperty(operation);
        if (!body.isEmpty()) {
            keep(recorded, "request", body.startsWith("{") ? "application/json" : "text/csv", body);
        }
        if (!answer.body().isEmpty()) {
            keep(
                    recorded,
                    requireNonNullElse(step.group("status"), String.valueOf(answer.status())),
                    answer.header("Content-Type").replaceFirst(";.*", ""),
                    answer.body());
        }
        if (step.group("name") != null) {
            saved.put(step.group("name"), answer.text(step.group("field")));
        }
        if (answer.status() == 202 && step.group("key") == null) {
            service.under(saved.get("~")).awaitImport(answer);
        }
        if (operation.equals("createSchedule") && answer.status() == 201) {
            await().until(() -> !service.get(fill("~/schedules/rent/runs"))
                    .each("data", "outcome")
                    .isEmpty());
        }
    }

    /** The first of each kind is the example. */
    private static void keep(ObjectNode operation, String part, String type, String text) {
        operation
                .withObjectProperty(part)
                .putIfAbsent(
                        type,
                        type.endsWith("json")
                                ? Api.JSON.readTree(text)
                                : operation.stringNode(text.replace("\uFEFF", "")));
    }

    private String fill(String text) {
        return Pattern.compile("^~|\\$(\\w+)")
                .matcher(text)
                .replaceAll(name -> saved.get(requireNonNullElse(name.group(1), "~")));
    }

    /** The path of every field. Other tests share the service, so of its keys and ledgers only the pages themselves count. */
    private static Set<String> shape(String path, JsonNode value) {
        Set<String> paths = new HashSet<>(Set.of(path));
        if (value.isArray() && !path.matches("/list(Keys|Ledgers|Policies)/.*")) {
            value.forEach(element -> paths.addAll(shape(path, element)));
        }
        value.properties().forEach(field -> paths.addAll(shape(path + "/" + field.getKey(), field.getValue())));
        return paths;
    }
}
