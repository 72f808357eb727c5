package io.tallyport.web.openapi;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.tags.Tag;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.Yaml;

/**
 * Describes the document's parts from {@code descriptions.yaml}. Most fields, such as {@code metadata}, mean the same in a
 * dozen bodies, and there each is written once. A route of a host's may use annotations instead.
 */
final class Descriptions {
    private final Map<String, Map<String, String>> sections;

    Descriptions() {
        try (InputStream file = Descriptions.class.getResourceAsStream("descriptions.yaml")) {
            sections = new Yaml().load(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void addTo(OpenAPI document) {
        section("tags")
                .forEach((name, text) ->
                        document.addTagsItem(new Tag().name(name).description(text)));
        document.getPaths()
                .forEach((path, item) -> item.readOperations().forEach(operation -> describe(path, operation)));
        document.getComponents().getSchemas().forEach(this::describe);
    }

    private void describe(String path, Operation operation) {
        String id = operation.getOperationId();
        operation.setDescription(choose("operations", operation.getDescription(), id));
        for (Parameter parameter : requireNonNullElse(operation.getParameters(), List.<Parameter>of())) {
            String name = parameter.getName();
            Matcher segment =
                    Pattern.compile("[^/]+/\\{" + Pattern.quote(name) + "}").matcher(path);
            parameter.setDescription(choose(
                    "parameters",
                    parameter.getDescription(),
                    id + "." + name,
                    segment.find() ? segment.group() : name,
                    name));
        }
    }

    private void describe(String name, Schema<?> schema) {
        schema.setDescription(choose("schemas", schema.getDescription(), name));
        if (schema.getProperties() != null) {
            schema.getProperties().forEach((field, property) -> {
                property.setDescription(choose("properties", property.getDescription(), name + "." + field, field));
                if (property.getItems() != null && property.getItems().getProperties() != null) {
                    describe(field, property.getItems());
                }
            });
        }
    }

    /** What is written for this very part wins, then what it says of itself, and then what is written for its kind. */
    private @Nullable String choose(String section, @Nullable String own, String... names) {
        Map<String, String> texts = section(section);
        return Stream.concat(
                        Stream.of(texts.get(names[0]), own), Stream.of(names).map(texts::get))
                .filter(text -> text != null && !text.isEmpty())
                .findFirst()
                .orElse(null);
    }

    private Map<String, String> section(String name) {
        return requireNonNull(sections.get(name));
    }
}
