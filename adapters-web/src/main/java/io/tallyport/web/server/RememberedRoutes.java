package io.tallyport.web.server;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Remembers which route each shape of the busiest addresses led to. Spring MVC tries every route that has a path variable in turn, which
 * for {@code POST /transfers} costs more than the transfer does. Interceptors and advice apply as to any other request.
 */
@Component
class RememberedRoutes implements WebMvcRegistrations {
    @Override
    public RequestMappingHandlerMapping getRequestMappingHandlerMapping() {
        return new Mapping();
    }

    private static final class Mapping extends RequestMappingHandlerMapping {

        private static final Pattern BUSY = Pattern.compile(
                "/v1/ledgers/[\\w.-]+/(transfers|holds|accounts)(/[\\w.:@-]+(/(?:captures|releases|adjustments|deposits|withdrawals|reversals|balance))?)?");

        private record Route(RequestMappingInfo mapping, HandlerMethod handler) {}

        /** Empty for a shape that more than one route could have, as a route of a host's might. */
        private final Map<String, Optional<Route>> byShape = new ConcurrentHashMap<>();

        @Override
        protected @Nullable HandlerMethod lookupHandlerMethod(String path, HttpServletRequest request)
                throws Exception {
            Matcher busy = BUSY.matcher(path);
            boolean reads = request.getMethod().equals("GET");
            Route known = (reads || request.getMethod().equals("POST")) && busy.matches()
                    ? byShape.computeIfAbsent(
                                    request.getMethod() + "/v1/ledgers/*/" + busy.group(1)
                                            + (busy.group(2) == null ? "" : "/*")
                                            + requireNonNullElse(busy.group(3), ""),
                                    this::soleRoute)
                            .orElse(null)
                    : null;
            if (known == null) {
                return super.lookupHandlerMethod(path, request);
            }
            request.setAttribute(BEST_MATCHING_HANDLER_ATTRIBUTE, known.handler());
            handleMatch(known.mapping(), path, request);
            return known.handler();
        }

        /** No route of the API is chosen by anything but its method and path. */
        private Optional<Route> soleRoute(String shape) {
            List<String> wanted = List.of(shape.split("/"));
            List<Route> fitting = getHandlerMethods().entrySet().stream()
                    .filter(route -> route.getKey()
                            .getMethodsCondition()
                            .getMethods()
                            .contains(RequestMethod.valueOf(wanted.get(0))))
                    .filter(route -> route.getKey().getPatternValues().stream()
                            .anyMatch(pattern -> fits(List.of(pattern.split("/")), wanted)))
                    .map(route -> new Route(route.getKey(), route.getValue().createWithResolvedBean()))
                    .toList();
            return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
        }

        private static boolean fits(List<String> pattern, List<String> shape) {
            return pattern.size() == shape.size()
                    && IntStream.range(1, shape.size())
                            .allMatch(i ->
                                    shape.get(i).equals("*") || shape.get(i).equals(pattern.get(i)));
        }
    }
}
