package io.tallyport.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tallyport.application.facade.Ledger;
import io.tallyport.bootstrap.database.Login;
import io.tallyport.bootstrap.startup.StartupAnalyzer;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Postgres;
import jakarta.transaction.Status;
import jakarta.transaction.UserTransaction;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import javax.sql.DataSource;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.jta.JtaTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Managers and data sources on which the ledger must either work, or refuse to start and say why. */
@Tag("slow")
class UnusualHostsTest extends OnBothAdapters {
    private static final String SECOND = "second.url";

    private Node start(Class<?> beans, Login second) {
        return Node.start(
                adapter,
                node.login(),
                "--spring.main.sources=" + beans.getName(),
                "--" + SECOND + "=" + second.url(),
                "--logging.level.root=off");
    }

    private String refusal(Class<?> beans, Login second) {
        Throwable failure = catchThrowable(() -> start(beans, second).close());
        assertThat(failure).as("the start is refused").isNotNull();
        return new StartupAnalyzer().analyze(failure).getDescription();
    }

    /** With auto-commit off, nothing on a connection would show that nobody is going to commit it. */
    @Test
    void aManagerForAnotherDataSourceIsRefused() {
        assertThat(refusal(OtherManager.class, node.login()))
                .contains("JdbcTransactionManager does not govern", "@Primary");
    }

    @Test
    void jtaIsRefused() {
        assertThat(refusal(Jta.class, node.login())).contains("JtaTransactionManager does not govern", "JTA");
    }

    @Test
    void routingAmongDatabasesIsRefused() {
        assertThat(refusal(Routing.class, Postgres.fresh())).contains("routes to more than one database");
    }

    @Test
    void routingAmongPoolsOfOneDatabaseWorks() {
        api.open("alice", "100");
        try (Node host = start(Routing.class, node.login())) {
            Ledger books = host.bean(Ledger.class).in(ledger.value());
            books.withdraw("alone", "alice", "1");
            new TransactionTemplate(host.bean(PlatformTransactionManager.class)).executeWithoutResult(status -> {
                books.withdraw("undone", "alice", "2");
                status.setRollbackOnly();
            });

            assertThat(books.balance("alice")).hasToString("99.00");
        }
    }

    static class OtherManager {
        @Bean
        PlatformTransactionManager transactionManager() {
            return new JdbcTransactionManager(Postgres.embedded().unpooled());
        }
    }

    /** Spring's manager over a coordinator that has no resources, as any is until a statement enlists one. */
    static class Jta {
        @Bean
        PlatformTransactionManager transactionManager() {
            AtomicBoolean begun = new AtomicBoolean();
            return new JtaTransactionManager(ProxyFactory.getProxy(UserTransaction.class, (MethodInterceptor) call -> {
                switch (call.getMethod().getName()) {
                    case "begin" -> begun.set(true);
                    case "commit", "rollback" -> begun.set(false);
                    default -> {}
                }
                return begun.get() ? Status.STATUS_ACTIVE : Status.STATUS_NO_TRANSACTION;
            }));
        }
    }

    /** Read-only transactions go to the second. */
    static class Routing {
        @Bean
        DataSource dataSource(Environment settings) {
            Function<String, DataSource> at = name -> new Login(
                            settings.getRequiredProperty(name),
                            settings.getProperty(
                                    "spring.datasource.username",
                                    Postgres.embedded().user()),
                            settings.getProperty(
                                    "spring.datasource.password",
                                    Postgres.embedded().password()))
                    .unpooled();
            AbstractRoutingDataSource router = new AbstractRoutingDataSource() {
                @Override
                protected Object determineCurrentLookupKey() {
                    return TransactionSynchronizationManager.isCurrentTransactionReadOnly();
                }
            };
            router.setTargetDataSources(Map.of(false, at.apply("spring.datasource.url"), true, at.apply(SECOND)));
            router.afterPropertiesSet();
            return new LazyConnectionDataSourceProxy(router);
        }
    }
}
