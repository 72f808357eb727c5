package io.tallyport.web.security;

import io.tallyport.application.access.Access;
import io.tallyport.web.http.Problems;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;

/** Authenticates a request from whatever credential {@code finder} looks for. */
final class KeyFilter implements Filter {
    private final Function<HttpServletRequest, Optional<Access>> finder;
    private final Problems problems;

    KeyFilter(Function<HttpServletRequest, Optional<Access>> finder, Problems problems) {
        this.finder = finder;
        this.problems = problems;
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        try {
            finder.apply((HttpServletRequest) request)
                    .ifPresent(key ->
                            SecurityContextHolder.setContext(new SecurityContextImpl(new KeyAuthentication(key))));
        } catch (RuntimeException couldNotCheck) {
            problems.of(couldNotCheck).writeTo((HttpServletResponse) response);
            return;
        }
        chain.doFilter(request, response);
    }
}
