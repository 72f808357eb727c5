package io.tallyport.bootstrap.database;

import io.tallyport.application.time.DueWork;
import io.tallyport.application.time.Sandbox;
import io.tallyport.application.time.SandboxClock;
import java.time.Clock;
import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;
import org.springframework.core.env.Environment;

/** Keeps sandboxes and real databases apart, and gives a sandbox its clock. */
@Configuration(proxyBeanMethods = false)
class SandboxConfiguration {
    private static final String SETTING = "tallyport.sandbox";

    @Bean
    SandboxMark tallyportSandboxMark(DataSource database, Schema schema, Environment environment) {
        SandboxMark mark = new SandboxMark(database, schema);
        mark.require("true".equalsIgnoreCase(environment.getProperty(SETTING)));
        return mark;
    }

    @Bean
    @Primary
    @ConditionalOnBooleanProperty(SETTING)
    SandboxClock tallyportSandboxClock(SandboxMark mark, Clock real) {
        return mark.clock(real);
    }

    @Bean
    @ConditionalOnBooleanProperty(SETTING)
    Sandbox tallyportSandbox(SandboxClock clock, DueWork due) {
        return new Sandbox(clock, due);
    }
}
