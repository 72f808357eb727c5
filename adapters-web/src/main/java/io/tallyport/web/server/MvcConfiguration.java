package io.tallyport.web.server;

import io.tallyport.web.http.RequestArguments;
import io.tallyport.web.http.Scalars;
import java.util.List;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.filter.RequestContextFilter;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Teaches Spring MVC the domain's small types. */
@Configuration(proxyBeanMethods = false)
class MvcConfiguration implements WebMvcConfigurer {
    private final RequestArguments arguments;
    private final Admission admission;

    MvcConfiguration(RequestArguments arguments, Admission admission) {
        this.admission = admission;
        this.arguments = arguments;
    }

    /** The dispatcher servlet sets up the same context. */
    @Bean
    FilterRegistrationBean<RequestContextFilter> noRequestContextFilter() {
        FilterRegistrationBean<RequestContextFilter> registration =
                new FilterRegistrationBean<>(new RequestContextFilter());
        registration.setEnabled(false);
        return registration;
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(arguments);
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new PolicyCheck());
        registry.addInterceptor(new KnownParameters()).addPathPatterns("/v1/**");
        registry.addInterceptor(admission).addPathPatterns("/v1/**", "/ledgers/**", "/keys/**", "/policies/**");
    }

    @Override
    public void addFormatters(FormatterRegistry registry) {
        Scalars.ALL.forEach(scalar -> add(registry, scalar));
    }

    @SuppressWarnings("NullAway") // A converter answers null for an empty parameter, which then counts as absent.
    private static <T> void add(FormatterRegistry registry, Scalars.Scalar<T> scalar) {
        registry.addConverter(
                String.class,
                scalar.type(),
                text -> text.isEmpty() ? null : scalar.parser().apply(text));
    }
}
