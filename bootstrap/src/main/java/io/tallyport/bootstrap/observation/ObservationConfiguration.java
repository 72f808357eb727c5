package io.tallyport.bootstrap.observation;

import io.micrometer.core.instrument.MeterRegistry;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.write.WriteQueue;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.springframework.aop.Advisor;
import org.springframework.aop.support.StaticMethodMatcherPointcutAdvisor;
import org.springframework.aop.support.annotation.AnnotationClassFilter;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;
import org.springframework.transaction.TransactionExecutionListener;

/** Puts the advice around every use case, outside its transaction so that it times the commit too. */
@Configuration(proxyBeanMethods = false)
class ObservationConfiguration {
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Advisor tallyportUseCaseAdvisor(ObjectProvider<MeterRegistry> registry) {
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
    SmartInitializingSingleton tallyportQueueGauge(MeterRegistry registry, WriteQueue queue) {
        return () -> registry.gauge("tallyport.queue.size", queue, WriteQueue::queued);
    }

    /** No candidate by type, or Spring Boot would have it count the host's transactions too. */
    @Bean(defaultCandidate = false)
    TransactionExecutionListener tallyportTransactionMetrics(MeterRegistry registry) {
        return new TransactionMetrics(registry.counter("tallyport.commits"), registry.counter("tallyport.rollbacks"));
    }
}
