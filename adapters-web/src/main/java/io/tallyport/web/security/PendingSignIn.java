package io.tallyport.web.security;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.client.web.AuthorizationRequestRepository;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationRequest;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** Keeps a sign-in's state, nonce and verifier in the browser that began it, so that any node can finish it. */
final class PendingSignIn implements AuthorizationRequestRepository<OAuth2AuthorizationRequest> {
    private static final String COOKIE = "tallyport_sign_in";

    private record Kept(
            String uri,
            String client,
            String redirect,
            Set<String> scopes,
            String state,
            Map<String, Object> attributes) {}

    @Override
    public void saveAuthorizationRequest(
            OAuth2AuthorizationRequest sent, HttpServletRequest request, HttpServletResponse response) {
        Kept kept = new Kept(
                sent.getAuthorizationUri(),
                sent.getClientId(),
                requireNonNull(sent.getRedirectUri()),
                sent.getScopes(),
                requireNonNull(sent.getState()),
                sent.getAttributes());
        Cookies.set(request, response, COOKIE, JsonMapper.shared().writeValueAsString(kept), Duration.ofMinutes(10));
    }

    @Override
    public @Nullable OAuth2AuthorizationRequest loadAuthorizationRequest(HttpServletRequest request) {
        try {
            return Cookies.get(request, COOKIE)
                    .map(json -> JsonMapper.shared().readValue(json, Kept.class))
                    .filter(kept -> kept.state() != null && kept.state().equals(request.getParameter("state")))
                    .map(kept -> OAuth2AuthorizationRequest.authorizationCode()
                            .authorizationUri(kept.uri())
                            .clientId(kept.client())
                            .redirectUri(kept.redirect())
                            .scopes(kept.scopes())
                            .state(kept.state())
                            .attributes(kept.attributes())
                            .build())
                    .orElse(null);
        } catch (JacksonException | IllegalArgumentException damaged) {
            return null;
        }
    }

    @Override
    public @Nullable OAuth2AuthorizationRequest removeAuthorizationRequest(
            HttpServletRequest request, HttpServletResponse response) {
        Cookies.set(request, response, COOKIE, "", Duration.ZERO);
        return loadAuthorizationRequest(request);
    }
}
