package io.tallyport.jpa;

import io.tallyport.application.boundary.StatementCarrier;
import io.tallyport.application.boundary.WaitingStatements;
import io.tallyport.jpa.support.Repositories;
import io.tallyport.jpa.support.Sessions;
import jakarta.persistence.EntityManagerFactory;
import javax.sql.DataSource;
import org.hibernate.SessionFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.FilterType;
import org.springframework.context.annotation.FullyQualifiedAnnotationBeanNameGenerator;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.util.ClassUtils;

/** The storage ports, on Spring Boot's persistence unit in the service, and on a private one in a host. */
@Configuration(proxyBeanMethods = false)
@Import(StarterUnit.class)
@ComponentScan(
        useDefaultFilters = false,
        includeFilters = @ComponentScan.Filter(type = FilterType.REGEX, pattern = ".*\\.Jpa\\w+Store"),
        nameGenerator = FullyQualifiedAnnotationBeanNameGenerator.class)
class JpaStores {
    @Bean
    Sessions tallyportSessions(
            DataSource dataSource, ObjectProvider<EntityManagerFactory> starters, Environment environment) {
        boolean own = !"jpa".equals(environment.getProperty("tallyport.starter"));
        SessionFactory factory = own
                ? PersistenceUnit.privateFactory(dataSource, environment)
                : starters.getObject().unwrap(SessionFactory.class);
        new PostgresFunctions(PersistenceUnit.schema(environment)).addTo(factory);
        return new Sessions(factory, own, dataSource);
    }

    @Bean
    Repositories tallyportRepositories(Sessions sessions, ResourceLoader resources) {
        return new Repositories(
                sessions,
                ClassUtils.isPresent(
                        "org.springframework.data.jpa.repository.JpaRepository", resources.getClassLoader()));
    }

    @Bean
    StatementCarrier tallyportStatementCarrier() {
        return WaitingStatements::load;
    }
}
