package io.tallyport.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Routes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.databind.JsonNode;

class OpenApiTest extends OnBothAdapters {
    static final Path COMMITTED = Path.of("../docs/openapi.json");

    /** After a change to the API, run this with {@code -Dtallyport.test.update=true} and read the diff. */
    @Test
    void theCommittedDocumentIsTheServedOne() throws IOException {
        JsonNode served = node.api().get("/v3/api-docs").is(200).json();
        if (Boolean.getBoolean("tallyport.test.update")) {
            Files.writeString(COMMITTED, served.toPrettyString() + "\n");
        }
        assertThat(Api.JSON.readTree(COMMITTED).equals(served))
                .as("docs/openapi.json has drifted; run this test with -Dtallyport.test.update=true")
                .isTrue();
    }

    @Test
    void itHasEveryRouteAndCode() {
        List<Routes.Route> routes = Routes.of(node.api());
        Stream<String> mapped = node
                .context()
                .getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .getHandlerMethods()
                .keySet()
                .stream()
                .flatMap(mapping -> mapping.getPatternValues().stream()
                        .filter(path -> path.startsWith("/v1/"))
                        .map(path -> mapping.getMethodsCondition()
                                        .getMethods()
                                        .iterator()
                                        .next() + " " + path));
        assertThat(routes).map(Routes.Route::toString).containsExactlyInAnyOrderElementsOf(mapped.toList());
        assertThat(routes).allSatisfy(route -> {
            assertThat(route.operation().get("operationId").asString()).matches("[a-z][A-Za-z]+");
            assertThat(route.operation().has("summary")).isTrue();
        });
        assertThat(node.api()
                        .get("/v3/api-docs")
                        .json()
                        .at("/components/schemas/Problem/properties/code/x-extensible-enum"))
                .map(JsonNode::asString)
                .containsAll(Stream.<Coded[]>of(Refusal.Code.values(), Rejection.Reason.values())
                        .flatMap(Arrays::stream)
                        .map(Coded::code)
                        .toList());
    }

    @Test
    void everyPartHasADescriptionAndEveryBodyAnExample() {
        JsonNode document = node.api().get("/v3/api-docs").json();
        List<String> bare = new ArrayList<>();
        BiConsumer<String, JsonNode> described = (name, part) -> {
            if (part.path("description").asString("").isBlank()) {
                bare.add(name + " has no description");
            }
        };
        BiConsumer<String, JsonNode> shown = (name, body) -> {
            if (body.has("content") && body.get("content").valueStream().noneMatch(type -> type.has("example"))) {
                bare.add(name + " has no example");
            }
        };

        for (Routes.Route route : Routes.of(node.api())) {
            described.accept(route.toString(), route.operation());
            route.operation()
                    .path("parameters")
                    .forEach(given -> described.accept(route + " " + given.get("name"), given));
            shown.accept(route + " request", route.operation().path("requestBody"));
            route.operation()
                    .get("responses")
                    .forEachEntry((status, answer) -> shown.accept(route + " " + status, answer));
        }
        document.at("/components/responses").forEachEntry(shown);
        document.at("/components/schemas")
                .forEachEntry((name, schema) -> schema.findValues("properties")
                        .forEach(fields -> fields.forEachEntry(
                                (field, property) -> described.accept(name + "." + field, property))));

        assertThat(bare).isEmpty();
    }

    @Test
    void everyRouteThatTakesAFileTakesAWorkbookAsBytes() {
        assertThat(Routes.of(node.api()))
                .map(route -> route.operation().at("/requestBody/content"))
                .filteredOn(types -> types.has("text/csv"))
                .hasSize(3)
                .allSatisfy(types -> assertThat(
                                types.path("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet")
                                        .at("/schema/format")
                                        .asString(""))
                        .isEqualTo("binary"));
    }
}
