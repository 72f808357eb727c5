package io.tallyport.jpa;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.hibernate.SessionFactory;
import org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.cfg.Configuration;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypesScanner;
import org.springframework.util.ClassUtils;

/** The ledger's entities and what Hibernate must be told about them, whoever builds the factory. */
final class PersistenceUnit {
    private static final ClassLoader CLASSES = PersistenceUnit.class.getClassLoader();

    private PersistenceUnit() {}

    /** Every entity of this module, and none of a host's. */
    static List<String> entities() {
        return new PersistenceManagedTypesScanner(new DefaultResourceLoader(CLASSES))
                .scan(PersistenceUnit.class.getPackageName())
                .getManagedClassNames();
    }

    static String schema(Environment environment) {
        return environment.getProperty("tallyport.schema", "");
    }

    static Map<String, Object> settings(Environment environment) {
        Map<String, Object> settings = new HashMap<>(Map.of(
                AvailableSettings.JAKARTA_VALIDATION_MODE,
                "none",
                AvailableSettings.STATEMENT_BATCH_SIZE,
                1000,
                AvailableSettings.USE_SECOND_LEVEL_CACHE,
                false));
        if (!schema(environment).isEmpty()) {
            settings.put(AvailableSettings.DEFAULT_SCHEMA, "`" + schema(environment) + "`");
        }
        Binder.get(environment)
                .bind("tallyport.jpa.properties", Bindable.mapOf(String.class, String.class))
                .ifBound(settings::putAll);
        // Liquibase owns the schema. A ddl-auto that was meant for some other application would drop the books.
        settings.put(AvailableSettings.HBM2DDL_AUTO, "none");
        settings.put(AvailableSettings.JAKARTA_HBM2DDL_DATABASE_ACTION, "none");
        return settings;
    }

    /** It is no bean, so a host's JPA does not see it. */
    static SessionFactory privateFactory(DataSource dataSource, Environment environment) {
        Configuration unit = new Configuration().setPhysicalNamingStrategy(new PhysicalNamingStrategySnakeCaseImpl());
        entities().forEach(name -> unit.addAnnotatedClass(ClassUtils.resolveClassName(name, CLASSES)));
        // Clearing drops what the host says in hibernate.properties or system properties.
        return unit.buildSessionFactory(unit.getStandardServiceRegistryBuilder()
                .clearSettings()
                .applySetting(AvailableSettings.JAKARTA_NON_JTA_DATASOURCE, dataSource)
                .applySettings(settings(environment))
                .build());
    }
}
