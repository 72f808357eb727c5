package io.tallyport.bootstrap.observation;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.write.WriteQueue;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.aop.Advisor;
import org.springframework.aop.support.StaticMethodMatcherPointcutAdvisor;
import org.springframework.aop.support.annotation.AnnotationClassFilter;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;
import org.springframework.core.Ordered;

/** Puts the advice around every use case, outside its transaction so that it times the commit too. */
@Configuration(proxyBeanMethods = false)
class ObservationConfiguration {
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Advisor useCaseAdvisor(ObjectProvider<MeterRegistry> registry) {
        StaticMethodMatcherPointcutAdvisor advisor =
                new StaticMethodMatcherPointcutAdvisor(new UseCaseAdvice(registry::getObject)) {
                    @Override
                    public boolean matches(Method method, Class<?> target) {
                        return Modifier.isPublic(method.getModifiers()) && method.getDeclaringClass() != Object.class;
                    }
                };
        advisor.setClassFilter(new AnnotationClassFilter(ApplicationService.class));
        advisor.setOrder(0);
        return advisor;
    }

    @Bean
    SmartInitializingSingleton queueGauge(MeterRegistry registry, WriteQueue queue) {
        return () -> registry.gauge("tallyport.queue.size", queue, WriteQueue::queued);
    }

    /** Stands in for Spring's observation of each request, which costs several times as much. */
    @Bean
    FilterRegistrationBean<Filter> responseCounter(MeterRegistry registry) {
        Map<Integer, Counter> byStatus = new ConcurrentHashMap<>();
        Function<Integer, Counter> counter =
                status -> registry.counter("tallyport.http.responses", "status", status.toString());
        // A series that first appears at 1 shows no increase, so an alert would miss the first failure.
        Stream.of(200, 201, 202, 204, 400, 401, 403, 404, 409, 413, 422, 500, 503)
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
