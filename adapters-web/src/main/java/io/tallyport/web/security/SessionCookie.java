package io.tallyport.web.security;

import io.tallyport.application.access.ApiKey;
import io.tallyport.application.access.KeyService;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.stereotype.Component;
import org.springframework.web.util.WebUtils;

/** The console's cookie. It holds a random token, never the key. */
@Component
public class SessionCookie {
    private static final String NAME = "tallyport_session";
    private final KeyService keys;

    SessionCookie(KeyService keys) {
        this.keys = keys;
    }

    Optional<ApiKey> find(HttpServletRequest request) {
        return token(request).flatMap(keys::authenticateSession);
    }

    /** False if the key is not valid. */
    public boolean signIn(String key, HttpServletRequest request, HttpServletResponse response) {
        Optional<String> token = keys.signIn(key);
        token.ifPresent(value -> set(value, KeyService.SESSION_LENGTH, request, response));
        return token.isPresent();
    }

    public void signOut(HttpServletRequest request, HttpServletResponse response) {
        token(request).ifPresent(keys::signOut);
        set("", Duration.ZERO, request, response);
    }

    private static Optional<String> token(HttpServletRequest request) {
        return Optional.ofNullable(WebUtils.getCookie(request, NAME)).map(Cookie::getValue);
    }

    private static void set(String value, Duration age, HttpServletRequest request, HttpServletResponse response) {
        response.addHeader(
                HttpHeaders.SET_COOKIE,
                ResponseCookie.from(NAME, value)
                        .path(request.getContextPath().isEmpty() ? "/" : request.getContextPath())
                        .httpOnly(true)
                        .secure(request.isSecure())
                        .sameSite("Lax")
                        .maxAge(age)
                        .build()
                        .toString());
    }
}
