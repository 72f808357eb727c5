package io.tallyport.bootstrap.observation;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.tallyport.web.WebAdapter;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;

/** Stands in for Spring's observation of each request, which costs several times as much. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(WebAdapter.class)
class ResponseMetrics {
    @Bean
    FilterRegistrationBean<Filter> tallyportResponseCounter(MeterRegistry registry) {
        Map<Integer, Counter> byStatus = new ConcurrentHashMap<>();
        Function<Integer, Counter> counter =
                status -> registry.counter("tallyport.http.responses", "status", status.toString());
        // A series that first appears at 1 shows no increase, so an alert would miss the first failure.
        Stream.of(200, 201, 202, 204, 400, 401, 403, 404, 409, 413, 422, 429, 500, 503)
                .forEach(status -> byStatus.computeIfAbsent(status, counter));
        FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response, chain) -> {
            int status = HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
            try {
                chain.doFilter(request, response);
                status = ((HttpServletResponse) response).getStatus();
            } finally {
                byStatus.computeIfAbsent(status, counter).increment();
            }
        });
        registration.setOrder(Ordered.HIGHEST_PRECEDENCE + 2);
        return registration;
    }
}
