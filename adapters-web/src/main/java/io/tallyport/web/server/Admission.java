package io.tallyport.web.server;

import io.tallyport.application.memory.Budget;
import io.tallyport.application.memory.MemoryBudget;
import io.tallyport.application.memory.Shares;
import io.tallyport.web.http.Claim;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Problem;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;

/**
 * Lets an authenticated request in when its ledger's share of threads, memory and connections has room for it. As a
 * filter it opens the request's {@link Claim}, and as an interceptor, once the route is known, it fills it.
 */
@Component
@Order(-1)
class Admission implements Filter, HandlerInterceptor {
    private static final String LEDGERS = "/ledgers/";

    private record Demand(@Nullable Loads declared, boolean hasBody) {
        static Demand of(Method route) {
            return new Demand(
                    route.getAnnotation(Loads.class),
                    Arrays.stream(route.getParameters())
                            .anyMatch(parameter -> parameter.isAnnotationPresent(RequestBody.class)));
        }
    }

    private final Map<Method, Demand> byRoute = new ConcurrentHashMap<>();
    private final Shares threads;
    private final Shares connections;
    private final MemoryBudget memory;

    Admission(
            @Value("${server.tomcat.threads.max}") int threadCount,
            @Value("${spring.datasource.hikari.maximum-pool-size:10}") int poolSize,
            MemoryBudget memory) {
        this.memory = memory;
        threads = Shares.ofPlaces(Integer.MAX_VALUE, Math.max(1, threadCount * 7 / 8), "requests to this ledger");
        connections = Shares.ofPlaces(Integer.MAX_VALUE, Math.max(2, poolSize / 2), "reads of this ledger");
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String ledger = ledger(((HttpServletRequest) request).getServletPath());
        try (Shares.Lease thread = threads.open(ledger);
                Claim claim = new Claim(ledger, connections, memory.requests())) {
            if (!thread.tryGrowTo(1)) {
                Problem.unavailable("Too many requests to this ledger are in progress.")
                        .writeTo((HttpServletResponse) response);
                return;
            }
            request.setAttribute(Claim.ATTRIBUTE, claim);
            chain.doFilter(request, response);
        } finally {
            request.removeAttribute(Claim.ATTRIBUTE);
        }
    }

    private static String ledger(String path) {
        int start = path.startsWith("/v1/") ? "/v1".length() : 0;
        if (!path.startsWith(LEDGERS, start)) {
            return "";
        }
        int end = path.indexOf('/', start + LEDGERS.length());
        return path.substring(start + LEDGERS.length(), end < 0 ? path.length() : end);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (handler instanceof HandlerMethod route && request.getAttribute(Claim.ATTRIBUTE) instanceof Claim claim) {
            Demand demand = byRoute.computeIfAbsent(route.getMethod(), Demand::of);
            Loads declared = demand.declared();
            boolean reads = !request.getServletPath().startsWith("/v1/")
                    || List.of("GET", "HEAD").contains(request.getMethod());
            long bytes = declared != null ? declared.value() : reads ? Budget.PAGE : 0;
            if (reads && bytes != Loads.LATER) {
                claim.read(bytes);
            } else if (demand.hasBody()) {
                claim.write(request.getContentLengthLong(), Math.max(0, bytes));
            }
        }
        return true;
    }
}
