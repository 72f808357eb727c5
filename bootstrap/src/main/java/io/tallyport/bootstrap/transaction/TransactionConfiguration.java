package io.tallyport.bootstrap.transaction;

import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Transactions;
import jakarta.persistence.EntityManagerFactory;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import javax.sql.DataSource;
import org.springframework.aop.Advisor;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;
import org.springframework.context.annotation.Role;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;

/** The transaction manager of the chosen adapter, and the interceptor that applies boundaries. */
@Configuration(proxyBeanMethods = false)
class TransactionConfiguration {
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Advisor boundaryAdvisor(BeanFactory beans) {
        TransactionInterceptor interceptor = new TransactionInterceptor();
        interceptor.setTransactionAttributeSource(new AnnotationTransactionAttributeSource(new BoundaryParser()));
        interceptor.setBeanFactory(beans);
        return new TransactionAttributeSourceAdvisor(interceptor);
    }

    @Bean
    Transactions transactions(PlatformTransactionManager manager) {
        return new SpringTransactions(manager);
    }

    @Bean
    TransactionSetup transactionSetup(
            @Value("${tallyport.database.lock-timeout}") Duration lockTimeout,
            @Value("${tallyport.database.idle-timeout}") Duration idleTimeout) {
        return new TransactionSetup(lockTimeout, idleTimeout);
    }

    @Bean("transactionManager")
    @Profile("mybatis")
    PlatformTransactionManager jdbcTransactionManager(
            DataSource dataSource, TransactionSetup setup, TransactionExecutionListener listener) {
        return finish(listener, new JdbcTransactionManager(dataSource) {
            @Override
            protected void doBegin(Object transaction, TransactionDefinition definition) {
                super.doBegin(transaction, new TransactionSetup.Deferred(definition));
            }

            @Override
            protected void prepareTransactionalConnection(Connection connection, TransactionDefinition definition)
                    throws SQLException {
                setup.apply(connection, (TransactionSetup.Deferred) definition);
            }
        });
    }

    @Bean("transactionManager")
    @Profile("jpa")
    PlatformTransactionManager jpaTransactionManager(
            EntityManagerFactory factory, TransactionSetup setup, TransactionExecutionListener listener) {
        JpaTransactionManager manager = new JpaTransactionManager(factory) {
            @Override
            public void afterPropertiesSet() {
                super.afterPropertiesSet();
                setJpaDialect(new SavepointDialect(setup));
            }
        };
        manager.setNestedTransactionAllowed(true);
        return finish(listener, manager);
    }

    private static PlatformTransactionManager finish(
            TransactionExecutionListener listener, AbstractPlatformTransactionManager manager) {
        manager.setDefaultTimeout(Boundary.DEFAULT_TIMEOUT_SECONDS);
        manager.addListener(listener);
        return manager;
    }
}
