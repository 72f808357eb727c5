package io.tallyport.bootstrap.transaction;

import io.tallyport.application.boundary.StatementCarrier;
import javax.sql.DataSource;
import org.springframework.aop.Advisor;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.Environment;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.interceptor.TransactionAttributeSourceAdvisor;

/** Applies boundaries with the host's transaction manager. It adds no manager, which would displace Spring Boot's. */
@Configuration(proxyBeanMethods = false)
class TransactionConfiguration {
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Advisor tallyportBoundaryAdvisor(BeanFactory beans) {
        return new TransactionAttributeSourceAdvisor(new BoundaryInterceptor(() -> (BoundaryManager)
                beans.getBean("tallyportTransactions", SpringTransactions.class).manager()));
    }

    /** Every boundary goes through this, so none begins before the schema is migrated. */
    @Bean
    @DependsOn("tallyportSchema")
    SpringTransactions tallyportTransactions(
            PlatformTransactionManager transactionManager,
            DataSource dataSource,
            @Qualifier("tallyportTransactionMetrics") TransactionExecutionListener metrics,
            ObjectProvider<StatementCarrier> carrier,
            Environment environment) {
        TransactionSetup setup = new TransactionSetup(
                DurationStyle.detectAndParse(environment.getRequiredProperty("tallyport.database.lock-timeout")),
                DurationStyle.detectAndParse(environment.getRequiredProperty("tallyport.database.idle-timeout")));
        BoundaryManager manager =
                new BoundaryManager(transactionManager, dataSource, setup, metrics, carrier.getIfAvailable());
        manager.requireGoverned();
        return new SpringTransactions(manager);
    }
}
