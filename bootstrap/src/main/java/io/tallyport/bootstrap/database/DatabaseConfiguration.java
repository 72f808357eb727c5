package io.tallyport.bootstrap.database;

import com.zaxxer.hikari.HikariDataSource;
import liquibase.integration.spring.SpringLiquibase;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;
import org.springframework.core.env.Environment;

/** The pool, on a database that is up and migrated. */
@Configuration(proxyBeanMethods = false)
class DatabaseConfiguration {
    @Bean
    Database database(Environment environment) {
        return Database.open(environment, false);
    }

    @Bean
    SpringLiquibase liquibase(Database database, @Value("${spring.liquibase.enabled:true}") boolean enabled) {
        Migrations migrations = Migrations.all(database.login());
        migrations.setShouldRun(enabled);
        return migrations;
    }

    @Bean
    @DependsOn("liquibase")
    @ConfigurationProperties("spring.datasource.hikari")
    HikariDataSource dataSource(Database database) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(database.login().url());
        pool.setUsername(database.login().user());
        pool.setPassword(database.login().password());
        pool.setExceptionOverride(new Primary(pool).watcher());
        pool.addDataSourceProperty(Login.HOST_CHOICE, Login.PREFER_PRIMARY);
        return pool;
    }

    /** Under this name it takes the place of Spring Boot's, which only checks that a connection is alive. */
    @Bean
    HealthIndicator dbHealthIndicator(HikariDataSource dataSource) {
        return new Primary(dataSource);
    }
}
