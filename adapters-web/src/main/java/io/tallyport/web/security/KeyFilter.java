package io.tallyport.web.security;

import io.tallyport.application.access.ApiKey;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;

/** Authenticates a request from whatever credential {@code finder} looks for. */
final class KeyFilter implements Filter {
    private final Function<HttpServletRequest, Optional<ApiKey>> finder;

    KeyFilter(Function<HttpServletRequest, Optional<ApiKey>> finder) {
        this.finder = finder;
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        finder.apply((HttpServletRequest) request)
                .ifPresent(
                        key -> SecurityContextHolder.setContext(new SecurityContextImpl(new KeyAuthentication(key))));
        chain.doFilter(request, response);
    }
}
