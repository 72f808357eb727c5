package io.tallyport.bootstrap.startup;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Settles on one persistence adapter, and keeps the other's framework from starting. */
public final class AdapterChoice implements EnvironmentPostProcessor {
    public static final String PROPERTY = "info.persistence";
    private static final String EXCLUDE = "spring.autoconfigure.exclude";
    private static final List<String> JPA = List.of(
            "org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration",
            "org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration");
    private static final List<String> MYBATIS = List.of(
            "org.mybatis.spring.boot.autoconfigure.MybatisAutoConfiguration",
            "org.mybatis.spring.boot.autoconfigure.MybatisLanguageDriverAutoConfiguration");

    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        boolean jpa = environment.matchesProfiles("jpa");
        if (!jpa) {
            environment.addActiveProfile("mybatis");
        }
        List<String> excluded = new ArrayList<>(jpa ? MYBATIS : JPA);
        Binder.get(environment).bind(EXCLUDE, Bindable.listOf(String.class)).ifBound(excluded::addAll);
        environment
                .getPropertySources()
                .addFirst(new MapPropertySource(
                        "adapter", Map.of(EXCLUDE, String.join(",", excluded), PROPERTY, jpa ? "jpa" : "mybatis")));
        // Checked a little later, once there is a log to explain it in.
        application.addInitializers(context -> {
            if (environment.matchesProfiles("jpa & mybatis")) {
                throw new StartupException(
                        "The profiles jpa and mybatis are both active. Set SPRING_PROFILES_ACTIVE to one of them.");
            }
        });
    }
}
