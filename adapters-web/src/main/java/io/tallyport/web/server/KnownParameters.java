package io.tallyport.web.server;

import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.web.http.FromQuery;
import io.tallyport.web.http.RequestArguments;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;

/** Refuses a query parameter that an API route does not read, or one given twice: ignoring it answers another question. */
final class KnownParameters implements HandlerInterceptor {
    private final Map<Method, Set<String>> byRoute = new ConcurrentHashMap<>();

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getQueryString() != null && handler instanceof HandlerMethod route) {
            Set<String> known = byRoute.computeIfAbsent(route.getMethod(), KnownParameters::of);

            request.getParameterMap().forEach((given, values) -> {
                String name = RequestArguments.dotted(given);
                if (name.startsWith("_")) {
                    return;
                }
                if (!known.contains(name) && !known.contains(name.replaceFirst("(?s)\\..+", ".KEY"))) {
                    throw Rejection.invalid(
                            name,
                            known.isEmpty()
                                    ? "is not a parameter here. This route has none"
                                    : "is not a parameter here. The parameters are: " + String.join(", ", known));
                }
                // Whoever reads a parameter with keys decides whether one may repeat.
                if (values.length > 1
                        && !known.contains(name.replaceFirst("(?s)\\..*|$", ".KEY"))
                        && !isAList(route.getMethod(), name)) {
                    throw Rejection.invalid(name, "is given twice");
                }
            });
        }
        return true;
    }

    private static boolean isAList(Method route, String name) {
        return Stream.of(route.getParameters())
                .anyMatch(parameter ->
                        parameter.getType() == List.class && parameter.getName().equals(name));
    }

    private static Set<String> of(Method route) {
        Set<String> names = new TreeSet<>();
        for (java.lang.reflect.Parameter parameter : route.getParameters()) {
            RequestParam declared = parameter.getAnnotation(RequestParam.class);
            FromQuery gathered = parameter.getType().getAnnotation(FromQuery.class);
            if (declared != null) {
                names.add(Stream.of(declared.name(), declared.value(), parameter.getName())
                        .filter(name -> !name.isEmpty())
                        .findFirst()
                        .orElseThrow());
            } else if (gathered != null) {
                names.addAll(List.of(gathered.value()));
            } else if (parameter.getType() == PageRequest.class) {
                names.addAll(List.of("limit", "cursor"));
            } else if (parameter.getType() == Metadata.class) {
                names.addAll(List.of("metadata", "metadata.KEY"));
            }
        }
        return names;
    }
}
