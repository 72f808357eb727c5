package io.tallyport.web.transfer;

import io.tallyport.web.http.ApiJson;
import io.tallyport.web.http.Claim;
import io.tallyport.web.http.Problems;
import io.tallyport.web.http.RequestArguments;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.boot.web.servlet.DelegatingFilterProxyRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/**
 * Hands {@code POST /transfers} straight to its controller method, after security and the body limits.
 *
 * <p>Spring MVC tries every route that has a path variable in turn, and negotiates converters for each request. For
 * this route, which is most of all traffic, that cost more than the transfer did.
 */
@Component
class TransferShortcut implements Filter {
    private static final String PREFIX = "/v1/ledgers/";
    private static final String SUFFIX = "/transfers";

    private final TransferController controller;
    private final RequestArguments arguments;
    private final Problems problems;

    /** After {@code BodyFilter}; and by name, so that the use cases are not built while the server is. */
    @Configuration(proxyBeanMethods = false)
    static class Registration {
        @Bean
        DelegatingFilterProxyRegistrationBean transferShortcutRegistration() {
            DelegatingFilterProxyRegistrationBean registration =
                    new DelegatingFilterProxyRegistrationBean(TransferShortcut.class.getName());
            registration.setOrder(1);
            return registration;
        }
    }

    TransferShortcut(TransferController controller, RequestArguments arguments, Problems problems) {
        this.controller = controller;
        this.arguments = arguments;
        this.problems = problems;
    }

    @Override
    public void doFilter(ServletRequest servletRequest, ServletResponse servletResponse, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) servletRequest;
        HttpServletResponse response = (HttpServletResponse) servletResponse;
        String path = request.getServletPath();
        int end = path.indexOf('/', PREFIX.length());
        if (!path.startsWith(PREFIX)
                || !path.endsWith(SUFFIX)
                || end != path.length() - SUFFIX.length()
                || request.getQueryString() != null
                || !request.getMethod().equals("POST")) {
            chain.doFilter(request, response);
            return;
        }
        try {
            Claim.of(request).write(request.getContentLengthLong(), 0);
            TransferBody posted = controller.createTransfer(
                    arguments.caller(path.substring(PREFIX.length(), end)),
                    RequestArguments.key(request),
                    ApiJson.read(request.getInputStream().readAllBytes(), TransferController.TransferRequest.class),
                    response);
            ApiJson.write(response, HttpServletResponse.SC_CREATED, MediaType.APPLICATION_JSON_VALUE, posted);
        } catch (RuntimeException thrown) {
            problems.of(thrown).writeTo(response);
        }
    }
}
