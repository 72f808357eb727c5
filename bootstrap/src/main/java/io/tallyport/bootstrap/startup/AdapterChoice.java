package io.tallyport.bootstrap.startup;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Gives the standalone service its defaults, and settles on one persistence adapter. It leaves a host's environment alone. */
public final class AdapterChoice implements EnvironmentPostProcessor {
    public static final String PROPERTY = "info.persistence";

    /** Set in the service, and in no host. */
    public static final String STANDALONE = "tallyport.standalone";

    /** Set in a service that has been told where to send traces. */
    public static final String TRACING = "tallyport.tracing";

    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        if (application.getAllSources().stream()
                .noneMatch(source -> source instanceof Class<?> type && isStandalone(type))) {
            return;
        }
        environment.getPropertySources().addLast(Defaults.ofTheService());
        boolean jpa = environment.matchesProfiles("jpa");
        if (!jpa) {
            environment.addActiveProfile("mybatis");
        }
        String profile = jpa ? "jpa" : "mybatis";
        Map<String, Object> chosen = new HashMap<>(Map.of(STANDALONE, true, PROPERTY, profile));
        if (Stream.of(
                        "management.opentelemetry.tracing.export.otlp.endpoint",
                        "management.opentelemetry.otlp.endpoint",
                        "otel.exporter.otlp.endpoint",
                        "otel.exporter.otlp.traces.endpoint")
                .anyMatch(endpoint -> !environment.getProperty(endpoint, "").isBlank())) {
            chosen.put(TRACING, true);
        }
        // A program that only imports the service's class may have a starter for its own tables.
        if (application.getAllSources().stream()
                        .anyMatch(
                                source -> source instanceof Class<?> type && type.isAnnotationPresent(Standalone.class))
                && Starters.isPresent(profile, application.getClassLoader())) {
            chosen.put(Starters.PROPERTY, profile);
        }
        environment.getPropertySources().addFirst(new MapPropertySource("adapter", chosen));

        // Where the service runs without the starter, these still reach its private factory.
        Map<String, Object> hibernate = new HashMap<>();
        Binder.get(environment)
                .bind("spring.jpa.properties", Bindable.mapOf(String.class, String.class))
                .ifBound(given ->
                        given.forEach((name, value) -> hibernate.put("tallyport.jpa.properties." + name, value)));
        environment.getPropertySources().addLast(new MapPropertySource("hibernate", hibernate));
    }

    private static boolean isStandalone(Class<?> source) {
        Import imported = source.getAnnotation(Import.class);
        return Stream.concat(Stream.of(source), imported == null ? Stream.empty() : Stream.of(imported.value()))
                .anyMatch(type -> AnnotationUtils.findAnnotation(type, Standalone.class) != null);
    }
}
