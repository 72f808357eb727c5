package io.tallyport.web.http;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Remembers which route a write's address led to. Spring MVC tries every route that has a path variable in turn, which
 * for {@code POST /transfers} costs more than the transfer does. Interceptors and advice apply as to any other request.
 */
@Component
class RememberedRoutes implements WebMvcRegistrations {
    @Override
    public RequestMappingHandlerMapping getRequestMappingHandlerMapping() {
        return new Mapping();
    }

    private static final class Mapping extends RequestMappingHandlerMapping {
        private static final String MATCH = Mapping.class.getName();

        private record Route(RequestMappingInfo mapping, HandlerMethod handler) {}

        private final Cache<String, Route> byPath =
                Caffeine.newBuilder().maximumSize(1000).executor(Runnable::run).build();

        /** No route of the API is chosen by anything but its method and path. */
        @Override
        protected @Nullable HandlerMethod lookupHandlerMethod(String path, HttpServletRequest request)
                throws Exception {
            if (!request.getMethod().equals("POST")
                    || !path.startsWith("/v1/ledgers/")
                    || !path.endsWith("/transfers")) {
                return super.lookupHandlerMethod(path, request);
            }
            Route known = byPath.getIfPresent(path);
            if (known != null) {
                request.setAttribute(BEST_MATCHING_HANDLER_ATTRIBUTE, known.handler());
                handleMatch(known.mapping(), path, request);
                return known.handler();
            }
            HandlerMethod found = super.lookupHandlerMethod(path, request);
            if (found != null && request.getAttribute(MATCH) instanceof RequestMappingInfo mapping) {
                byPath.put(path, new Route(mapping, found.createWithResolvedBean()));
            }
            return found;
        }

        @Override
        protected void handleMatch(RequestMappingInfo mapping, String path, HttpServletRequest request) {
            request.setAttribute(MATCH, mapping);
            super.handleMatch(mapping, path, request);
        }
    }
}
