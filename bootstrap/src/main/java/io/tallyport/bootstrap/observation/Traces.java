package io.tallyport.bootstrap.observation;

import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.tallyport.application.write.WriteObserver;
import io.tallyport.bootstrap.startup.AdapterChoice;
import io.tallyport.web.WebAdapter;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.web.servlet.HandlerMapping;

/**
 * A span for each request, with its wait in the queue and its group's commit beneath it. Only the route's pattern goes in:
 * a path, a query or a message could hold an id, a label or an amount.
 */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty(AdapterChoice.TRACING)
@ConditionalOnClass({OpenTelemetry.class, WebAdapter.class})
class Traces {
    private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");

    @Bean
    FilterRegistrationBean<Filter> tallyportRequestSpans(OpenTelemetry telemetry) {
        Tracer tracer = telemetry.getTracer("io.tallyport");
        FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(new HttpFilter() {
            @Override
            protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                    throws IOException, ServletException {
                if (request.getServletPath().matches("/(actuator|static)/.*")) {
                    chain.doFilter(request, response);
                } else {
                    trace(tracer, request, response, chain);
                }
            }
        });
        registration.setOrder(Ordered.HIGHEST_PRECEDENCE + 3);
        return registration;
    }

    @SuppressWarnings("try") // The scope is only opened and closed.
    private static void trace(
            Tracer tracer, HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String method = METHODS.contains(request.getMethod()) ? request.getMethod() : "_OTHER";
        Span span = tracer.spanBuilder(method)
                .setSpanKind(SpanKind.SERVER)
                .setParent(W3CTraceContextPropagator.getInstance().extract(Context.root(), request, new Headers()))
                .setAttribute("http.request.method", method)
                .startSpan();
        int status = HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
        try (Scope ignored = span.makeCurrent()) {
            chain.doFilter(request, response);
            status = response.getStatus();
        } finally {
            if (request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE) instanceof String route) {
                span.updateName(method + " " + route).setAttribute("http.route", route);
            }
            span.setAttribute("http.response.status_code", status)
                    .setStatus(status >= 500 ? StatusCode.ERROR : StatusCode.UNSET)
                    .end();
        }
    }

    @Bean
    WriteSpans tallyportWriteSpans(OpenTelemetry telemetry) {
        Tracer tracer = telemetry.getTracer("io.tallyport");
        return (queuedAt, turns) -> {
            if (!Span.current().isRecording() || !(Span.current() instanceof ReadableSpan request)) {
                return;
            }
            // By the request's own clock, so that these lie within it.
            long offset = request.toSpanData().getStartEpochNanos() + request.getLatencyNanos() - System.nanoTime();
            long waitingSince = queuedAt;
            for (WriteObserver.Turn turn : turns) {
                tracer.spanBuilder("queue")
                        .setStartTimestamp(waitingSince + offset, TimeUnit.NANOSECONDS)
                        .startSpan()
                        .end(turn.began() + offset, TimeUnit.NANOSECONDS);
                tracer.spanBuilder("commit")
                        .setStartTimestamp(turn.began() + offset, TimeUnit.NANOSECONDS)
                        .setAttribute("tallyport.group.size", turn.commands())
                        .startSpan()
                        .end(turn.ended() + offset, TimeUnit.NANOSECONDS);
                waitingSince = turn.ended();
            }
        };
    }

    private static final class Headers implements TextMapGetter<HttpServletRequest> {
        @Override
        public Iterable<String> keys(HttpServletRequest request) {
            return Collections.list(request.getHeaderNames());
        }

        @Override
        public @Nullable String get(@Nullable HttpServletRequest request, String name) {
            return request == null ? null : request.getHeader(name);
        }
    }
}
