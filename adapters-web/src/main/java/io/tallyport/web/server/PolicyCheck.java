package io.tallyport.web.server;

import io.tallyport.application.access.RateLimits;
import io.tallyport.domain.access.Policy;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.input.Rejection;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Submission;
import io.tallyport.web.security.KeyAuthentication;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;

/** Asks the caller's policy about each request, in the API and the console alike. */
final class PolicyCheck implements HandlerInterceptor {
    private final RateLimits rates = new RateLimits(System::nanoTime);

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getDispatcherType() == DispatcherType.REQUEST
                && handler instanceof HandlerMethod route
                && SecurityContextHolder.getContext().getAuthentication() instanceof KeyAuthentication caller) {
            rates.admit(caller.getDetails());
            if (caller.getDetails().policy().scopes() != null) {
                requireScopes(caller.getDetails().policy(), route, request);
            }
        }
        return true;
    }

    private static void requireScopes(Policy policy, HandlerMethod route, HttpServletRequest request) {
        Scoped declared = Optional.ofNullable(route.getMethodAnnotation(Scoped.class))
                .orElseGet(() -> route.getBeanType().getAnnotation(Scoped.class));
        if (declared == null) {
            throw Rejection.forbidden("No scope opens this route, and the policy " + policy.id() + " has scopes.");
        }
        boolean reads = request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
        for (Resource resource : declared.value()) {
            policy.require(reads ? resource.shown().read() : resource.write());
            if (!reads && !request.getServletPath().startsWith("/v1/")) {
                // A form answers with the page that it came from.
                policy.require(resource.shown().read());
            }
            if (!reads && Submission.isDryRun(request)) {
                policy.requireDryRun(resource);
            }
        }
    }
}
