package io.tallyport.bootstrap;

import io.tallyport.bootstrap.startup.StartupException;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;

/** Takes the persistence adapter that is on the class path. With both, the profile {@code jpa} decides. */
record StoreSelector(Environment environment, ClassLoader classes) implements ImportSelector {
    private static final String JPA = "io.tallyport.jpa.JpaStores";
    private static final String MYBATIS = "io.tallyport.mybatis.MyBatisStores";

    @Override
    public String[] selectImports(AnnotationMetadata importer) {
        // By resource, since loading a class would need its framework.
        List<String> present = Stream.of(MYBATIS, JPA)
                .filter(name -> classes.getResource(name.replace('.', '/') + ".class") != null)
                .toList();
        if (present.isEmpty()) {
            throw new StartupException(
                    "Tallyport needs a persistence adapter. Add io.tallyport:adapters-persistence-mybatis or io.tallyport:adapters-persistence-jpa.");
        }
        if (present.size() > 1 && environment.matchesProfiles("jpa & mybatis")) {
            throw new StartupException(
                    "The profiles jpa and mybatis are both active. Set SPRING_PROFILES_ACTIVE to one of them.");
        }
        return new String[] {present.get(environment.matchesProfiles("jpa") ? present.size() - 1 : 0)};
    }
}
