package io.tallyport.bootstrap.database;

import com.zaxxer.hikari.HikariDataSource;
import io.tallyport.bootstrap.startup.AdapterChoice;
import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.AnyNestedCondition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.env.Environment;

/** A pool of Tallyport's own: the service's, or that of a host which has no database and brings the embedded one. */
@AutoConfiguration(before = DataSourceAutoConfiguration.class)
@ConditionalOnBooleanProperty(name = "tallyport.enabled", matchIfMissing = true)
@Conditional(DatabaseConfiguration.Wanted.class)
@ConditionalOnMissingBean({DataSource.class, JdbcConnectionDetails.class})
class DatabaseConfiguration {
    static final class Wanted extends AnyNestedCondition {
        Wanted() {
            super(ConfigurationPhase.PARSE_CONFIGURATION);
        }

        @ConditionalOnProperty(AdapterChoice.STANDALONE)
        static final class InTheService {}

        /** No URL is "false", so this matches only when none is set. */
        @ConditionalOnClass(name = "io.zonky.test.db.postgres.embedded.DefaultPostgresBinaryResolver")
        @ConditionalOnProperty(name = "spring.datasource.url", havingValue = "false", matchIfMissing = true)
        static final class WithTheBinariesAndNoUrl {}
    }

    @Bean
    Database tallyportDatabase(Environment environment) {
        return Database.open(environment, false);
    }

    @Bean
    @ConfigurationProperties("spring.datasource.hikari")
    HikariDataSource dataSource(Database database) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(database.login().url());
        pool.setUsername(database.login().user());
        pool.setPassword(database.login().password());
        pool.setExceptionOverride(new PrimaryOnly(pool).watcher());
        pool.addDataSourceProperty(Login.HOST_CHOICE, Login.PREFER_PRIMARY);
        return pool;
    }

    /** Under this name it takes the place of Spring Boot's, which only checks that a connection is alive. */
    @Bean
    HealthIndicator dbHealthIndicator(HikariDataSource dataSource) {
        return new PrimaryOnly(dataSource);
    }
}
