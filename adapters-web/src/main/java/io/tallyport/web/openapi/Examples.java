package io.tallyport.web.openapi;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Content;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/**
 * Gives each request and answer its example from {@code examples.json}, by operation, status and media type. They are
 * real: ExamplesTest records them from a running service, and fails when one no longer has its shape.
 */
final class Examples {
    private final Map<String, Map<String, Map<String, Object>>> byOperation;

    Examples() {
        try (InputStream file = Examples.class.getResourceAsStream("examples.json")) {
            byOperation = JsonMapper.shared().readValue(file, new TypeReference<>() {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void addTo(OpenAPI document) {
        document.getPaths().values().stream()
                .flatMap(path -> path.readOperations().stream())
                .forEach(this::addTo);
    }

    private void addTo(Operation operation) {
        Map<String, Map<String, Object>> recorded = byOperation.getOrDefault(operation.getOperationId(), Map.of());
        if (operation.getRequestBody() != null) {
            show(operation.getRequestBody().getContent(), recorded.get("request"));
        }
        // Every request that moves money waits for approval in the same way.
        Map<String, Map<String, Object>> usual = new HashMap<>(byOperation.getOrDefault("createTransfer", Map.of()));
        usual.keySet().retainAll(Set.of("202"));
        operation
                .getResponses()
                .forEach((status, response) ->
                        show(response.getContent(), recorded.getOrDefault(status, usual.get(status))));
    }

    private static void show(@Nullable Content content, @Nullable Map<String, Object> byType) {
        if (content != null && byType != null) {
            byType.forEach((type, example) ->
                    Optional.ofNullable(content.get(type)).ifPresent(media -> media.setExample(example)));
        }
    }
}
