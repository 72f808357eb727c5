package io.tallyport.web.security;

import io.tallyport.domain.Internal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The page that someone opened before they had signed in. */
@Internal
public final class ReturnLink {
    private static final String COOKIE = "tallyport_next";
    private static final Pattern PAGE = Pattern.compile("/(ledgers|keys)([/?][!-z|~&&[^\\\\]]{0,1000})?");

    private ReturnLink() {}

    /** This request's path and query, from the context path on. */
    public static String of(HttpServletRequest request) {
        return request.getRequestURI().substring(request.getContextPath().length())
                + (request.getQueryString() == null ? "" : "?" + request.getQueryString());
    }

    /** The link if it is one of the console's pages, and otherwise its start, so that no link leads to another site. */
    public static String checked(@Nullable String link) {
        return link != null && PAGE.matcher(link).matches() ? link : "/";
    }

    static void remember(HttpServletRequest request, HttpServletResponse response) {
        if (request.getMethod().equals("GET")
                && !request.getServletPath().endsWith("/lookup")
                && !checked(of(request)).equals("/")) {
            Cookies.set(request, response, COOKIE, of(request), Duration.ofMinutes(30));
        }
    }

    public static String take(HttpServletRequest request, HttpServletResponse response) {
        return checked(Cookies.take(request, response, COOKIE).orElse(null));
    }
}
