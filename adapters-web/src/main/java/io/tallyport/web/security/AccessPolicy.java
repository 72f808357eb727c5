package io.tallyport.web.security;

import io.tallyport.application.access.Access;
import io.tallyport.application.access.ApiKey;
import io.tallyport.application.access.Role;
import io.tallyport.domain.access.Resource;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;

/**
 * Which role may do what; a policy's scopes narrow that once the route is known. Console paths are the API's without {@code /v1}, so one rule serves both, and a new route
 * under a ledger is covered before it is written: reading needs {@code read}, and anything else {@code write}.
 */
final class AccessPolicy implements AuthorizationManager<RequestAuthorizationContext> {
    @Override
    public AuthorizationResult authorize(
            Supplier<? extends @Nullable Authentication> authentication, RequestAuthorizationContext context) {
        HttpServletRequest request = context.getRequest();
        // The servlet path is decoded and normalised, as routes see it.
        String path = request.getServletPath();
        boolean open = request.getDispatcherType() == DispatcherType.ERROR
                || path.equals("/login")
                || path.equals("/actuator/health")
                || path.startsWith("/actuator/health/");
        return new AuthorizationDecision(open
                || (authentication.get() instanceof KeyAuthentication caller
                        && allows(caller.getDetails(), request.getMethod(), path)));
    }

    private static boolean allows(Access access, String method, String path) {
        ApiKey key = access.key();
        boolean reads = method.equals("GET") || method.equals("HEAD");
        boolean fromTheApi = path.startsWith("/v1/");
        String[] parts = (fromTheApi ? path.substring(3) : path).split("/", 5);
        String area = parts.length > 1 ? parts[1] : "";
        if (area.equals("ledgers") && parts.length > 2) {
            boolean postsTemplates = !key.templates().isEmpty()
                    && fromTheApi
                    && method.equals("POST")
                    && parts.length == 4
                    && List.of("transfers", "transfer-batches").contains(parts[3]);
            return key.may(
                    (parts.length > 3 && parts[3].equals("webhooks")) || reopens(parts)
                            ? Role.ADMIN
                            : reads || postsTemplates ? Role.READ : Role.WRITE,
                    parts[2]);
        }
        return switch (area) {
            case "keys", "policies", "sandbox" -> key.administers();
            case "actuator" -> key.may(Role.READ, null) && access.policy().allows(Resource.REPORTS.read());
            case "logout", "zone" -> true;
            default -> reads || (key.may(Role.ADMIN, null) && access.policy().scopes() == null);
        };
    }

    private static boolean reopens(String[] parts) {
        return parts.length == 5 && parts[3].endsWith("closings") && parts[4].contains("/reopening");
    }
}
