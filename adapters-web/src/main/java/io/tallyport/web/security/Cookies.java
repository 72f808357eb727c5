package io.tallyport.web.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.domain.Internal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.web.util.WebUtils;

/** The console's cookies. Scripts can read none, and each is for the console's own path. */
@Internal
public final class Cookies {
    private Cookies() {}

    public static Optional<String> get(HttpServletRequest request, String name) {
        try {
            return Optional.ofNullable(WebUtils.getCookie(request, name))
                    .map(cookie -> URLDecoder.decode(cookie.getValue(), UTF_8))
                    .filter(value -> !value.isEmpty());
        } catch (IllegalArgumentException notOurs) {
            return Optional.empty();
        }
    }

    /** For a value that is read once. */
    public static Optional<String> take(HttpServletRequest request, HttpServletResponse response, String name) {
        Optional<String> value = get(request, name);
        value.ifPresent(found -> set(request, response, name, "", Duration.ZERO));
        return value;
    }

    public static void set(
            HttpServletRequest request, HttpServletResponse response, String name, String value, Duration age) {
        response.addHeader(
                HttpHeaders.SET_COOKIE,
                ResponseCookie.from(name, URLEncoder.encode(value, UTF_8))
                        .path(request.getContextPath().isEmpty() ? "/" : request.getContextPath())
                        .httpOnly(true)
                        .secure(request.isSecure())
                        .sameSite("Lax")
                        .maxAge(age)
                        .build()
                        .toString());
    }
}
