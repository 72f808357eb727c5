package io.tallyport.web.security;

import io.tallyport.application.access.Access;
import io.tallyport.application.access.KeyService;
import io.tallyport.application.access.PolicyService;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** The console's cookie. It holds a random token, never the key. */
@Component
public class SessionCookie {
    private static final String NAME = "tallyport_session";

    private final KeyService keys;
    private final PolicyService policies;

    SessionCookie(KeyService keys, PolicyService policies) {
        this.policies = policies;
        this.keys = keys;
    }

    Optional<Access> find(HttpServletRequest request) {
        return Cookies.get(request, NAME).flatMap(keys::authenticateSession).map(policies::accessOf);
    }

    /** False if the key is not valid. */
    public boolean signIn(String key, HttpServletRequest request, HttpServletResponse response) {
        Optional<String> token = keys.signIn(key);
        token.ifPresent(value -> begin(value, request, response));
        return token.isPresent();
    }

    static void begin(String token, HttpServletRequest request, HttpServletResponse response) {
        Cookies.set(request, response, NAME, token, KeyService.SESSION_LENGTH);
    }

    public void signOut(HttpServletRequest request, HttpServletResponse response) {
        Cookies.get(request, NAME).ifPresent(keys::signOut);
        Cookies.set(request, response, NAME, "", Duration.ZERO);
    }
}
