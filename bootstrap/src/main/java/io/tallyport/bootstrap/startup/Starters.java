package io.tallyport.bootstrap.startup;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.AutoConfigurationImportFilter;
import org.springframework.boot.autoconfigure.AutoConfigurationMetadata;
import org.springframework.context.EnvironmentAware;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/**
 * The runnable jar has both persistence starters, and lets Spring Boot set up only the chosen one. A host's
 * auto-configuration is left as it is.
 */
final class Starters implements AutoConfigurationImportFilter, EnvironmentAware {
    /** The profile whose starter builds the adapter's factory. Without it, the adapter builds a private one. */
    static final String PROPERTY = "tallyport.starter";

    private static final Map<String, String> AUTO_CONFIGURATION = Map.of(
            "jpa", "org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration",
            "mybatis", "org.mybatis.spring.boot.autoconfigure.MybatisAutoConfiguration");

    /** The adapter makes its repositories itself, with no scanning. */
    private static final String SPRING_DATA = "org.springframework.boot.data.";

    /** Traces are all that the service sends, and only when it is told where. */
    private static final List<String> OTHER_TELEMETRY = List.of(
            "org.springframework.boot.opentelemetry.autoconfigure.logging.",
            "org.springframework.boot.micrometer.tracing.autoconfigure.otlp.",
            "org.springframework.boot.micrometer.tracing.autoconfigure.prometheus.");

    private static final List<String> TRACES =
            List.of("org.springframework.boot.opentelemetry.", "org.springframework.boot.micrometer.tracing.");

    private final List<String> unwanted = new ArrayList<>();

    /** A program that runs the service's main class from the Maven artifacts may have no starter. */
    static boolean isPresent(String profile, @Nullable ClassLoader classes) {
        return ClassUtils.isPresent(requireNonNull(AUTO_CONFIGURATION.get(profile)), classes);
    }

    @Override
    public void setEnvironment(Environment environment) {
        String chosen = environment.getProperty(PROPERTY);
        if (chosen != null) {
            unwanted.add(SPRING_DATA);
            unwanted.add(ClassUtils.getPackageName(
                    requireNonNull(AUTO_CONFIGURATION.get(chosen.equals("jpa") ? "mybatis" : "jpa"))));
            unwanted.addAll(OTHER_TELEMETRY);
            if (!environment.containsProperty(AdapterChoice.TRACING)) {
                unwanted.addAll(TRACES);
            }
        }
    }

    @Override
    public boolean[] match(@Nullable String[] candidates, AutoConfigurationMetadata metadata) {
        boolean[] wanted = new boolean[candidates.length];
        for (int i = 0; i < candidates.length; i++) {
            wanted[i] = unwanted.stream().noneMatch(String.valueOf(candidates[i])::startsWith);
        }
        return wanted;
    }
}
