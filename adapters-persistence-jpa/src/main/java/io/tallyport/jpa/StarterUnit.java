package io.tallyport.jpa;

import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;

/** What Spring Boot needs to build the service's {@code EntityManagerFactory}. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty(name = "tallyport.starter", havingValue = "jpa")
class StarterUnit {
    @Bean
    PersistenceManagedTypes tallyportEntities() {
        return PersistenceManagedTypes.of(PersistenceUnit.entities().toArray(String[]::new));
    }

    @Bean
    HibernatePropertiesCustomizer tallyportHibernateSettings(Environment environment) {
        return settings -> settings.putAll(PersistenceUnit.settings(environment));
    }
}
