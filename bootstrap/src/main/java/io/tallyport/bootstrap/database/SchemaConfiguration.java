package io.tallyport.bootstrap.database;

import javax.sql.DataSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.JdbcTemplate;

/** The ledger's tables, migrated, in the host's database. */
@Configuration(proxyBeanMethods = false)
class SchemaConfiguration {
    /** The service migrates outside its pool, whose connections have a socket timeout. */
    @Bean
    Schema tallyportSchema(DataSource dataSource, ObjectProvider<Database> own, Environment environment) {
        Schema schema = Schema.of(environment);
        Database checked = own.getIfAvailable();
        if (checked == null) {
            RoutingCheck.requireOneDatabase(dataSource, schema);
            Login.check(dataSource);
        }
        if (environment.getRequiredProperty("tallyport.database.migrate", Boolean.class)) {
            Migrations.all(checked == null ? dataSource : checked.login().unpooled(), schema)
                    .afterPropertiesSet();
        }
        ExposedTables.warn(dataSource, schema);
        return schema;
    }

    /** A pool of Tallyport's own has {@link PrimaryOnly} instead. */
    @Bean
    @ConditionalOnMissingBean(Database.class)
    HealthIndicator tallyportHealthIndicator(DataSource dataSource, Schema schema) {
        return new SchemaHealth(new JdbcTemplate(dataSource), schema);
    }
}
