package io.tallyport.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;

/** Every route of the API, read from the running service's OpenAPI document so that none can be left out. */
public final class Routes {
    /** A method, a path with placeholders, and its operation in the document. */
    public record Route(String method, String path, JsonNode operation) {
        /** With one placeholder filled. */
        public Route with(String name, String value) {
            return new Route(method, path.replace("{" + name + "}", value), operation);
        }

        public String at(String ledger, String id) {
            return path.replace("{ledger}", ledger).replaceAll("\\{\\w+}", id);
        }

        @Override
        public String toString() {
            return method + " " + path;
        }
    }

    private Routes() {}

    public static List<Route> of(Api service) {
        List<Route> routes = new ArrayList<>();
        service.get("/v3/api-docs")
                .is(200)
                .json()
                .get("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .properties()
                        .forEach(method -> routes.add(new Route(
                                method.getKey().toUpperCase(Locale.ROOT), path.getKey(), method.getValue()))));
        return routes;
    }
}
