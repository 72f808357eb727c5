package io.tallyport.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.application.attempt.AttemptService;
import io.tallyport.application.boundary.Writes;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.application.transfer.TransferService;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.application.write.Commands;
import io.tallyport.application.write.LedgerWriter;
import io.tallyport.application.write.Shelves;
import io.tallyport.application.write.Upkeep;
import io.tallyport.application.write.WriteLimits;
import io.tallyport.application.write.WriteObserver;
import io.tallyport.application.write.WriteQueue;
import io.tallyport.bootstrap.transaction.BoundaryParser;
import io.tallyport.bootstrap.transaction.SpringTransactions;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.Request;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import java.time.Clock;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.framework.autoproxy.DefaultAdvisorAutoProxyCreator;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.xml.XmlBeanDefinitionReader;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.transaction.interceptor.TransactionProxyFactoryBean;
import org.springframework.transaction.support.TransactionTemplate;

/** The unchanged transfer service, in a Spring context of a team's own, under each way of applying a transaction. */
class WiringTest extends OnBothAdapters {
    enum Wiring {
        ANNOTATION_WITH_JDK_PROXY,
        ANNOTATION_WITH_CGLIB_PROXY,
        XML_ADVICE_WITH_ASPECTJ_POINTCUT,
        TRANSACTION_PROXY_FACTORY_BEAN,
        TRANSACTION_TEMPLATE,
        MANAGER_BY_HAND
    }

    private final AtomicBoolean lastWriteFails = new AtomicBoolean();

    @ParameterizedTest
    @EnumSource(Wiring.class)
    void itCommitsAndRollsBack(Wiring wiring) {
        api.open("alice", "100");
        api.open("bob", "0");
        try (GenericApplicationContext context = applicationLayer()) {
            Consumer<String> transfer = wire(wiring, context);

            transfer.accept("first");
            lastWriteFails.set(true);
            assertThatThrownBy(() -> transfer.accept("second")).hasMessage("The last write failed");
        }
        assertThat(List.of(api.balance("alice"), api.balance("bob"))).containsExactly("90.00", "10.00");
        assertThat(api.get("/transfers?account=bob").each("data", "id")).hasSize(1);
        api.assertVerified();
    }

    /** Nothing here applies the boundaries: not to the writer, and not to the stores. */
    @Test
    void withNoWiringAtAllTheWriterRefuses() {
        api.open("alice", "100");
        api.open("bob", "0");
        LedgerStore bare = (LedgerStore) AopProxyUtils.getSingletonTarget(node.bean(LedgerStore.class));
        LedgerWriter writer = new LedgerWriter(
                bare, node.bean(Journal.class), node.bean(Shelves.class), node.bean(Upkeep.class), Node.CLOCK);
        List<Request<?>> payment = List.of(Request.of("test", new IdempotencyKey("k"), payment("alice", "bob", "5")));

        assertThatThrownBy(() -> writer.write(ledger, payment))
                .isInstanceOf(IllegalStateException.class)
                .hasMessage(Writes.NEEDS_A_TRANSACTION);
        // A transaction on another DataSource is none.
        assertThatThrownBy(() -> new TransactionTemplate(
                                new JdbcTransactionManager(node.login().unpooled()))
                        .execute(status -> writer.write(ledger, payment)))
                .hasMessage(Writes.NEEDS_A_TRANSACTION);
        assertThatThrownBy(() -> bare.save(Head.empty(ledger))).hasMessage(Writes.NEEDS_A_TRANSACTION);

        assertThat(api.balance("bob")).isEqualTo("0.00");
        api.assertVerified();
    }

    private Consumer<String> wire(Wiring wiring, GenericApplicationContext context) {
        PlatformTransactionManager manager = node.bean(PlatformTransactionManager.class);
        if (wiring == Wiring.ANNOTATION_WITH_JDK_PROXY || wiring == Wiring.ANNOTATION_WITH_CGLIB_PROXY) {
            context.registerBean(
                    DefaultAdvisorAutoProxyCreator.class,
                    definition -> definition
                            .getPropertyValues()
                            .add("proxyTargetClass", wiring == Wiring.ANNOTATION_WITH_CGLIB_PROXY));
            context.registerBean(
                    Advisor.class,
                    () -> new TransactionAttributeSourceAdvisor(new TransactionInterceptor(
                            (TransactionManager) manager,
                            new AnnotationTransactionAttributeSource(new BoundaryParser()))));
        } else if (wiring == Wiring.XML_ADVICE_WITH_ASPECTJ_POINTCUT) {
            new XmlBeanDefinitionReader(context).loadBeanDefinitions("classpath:wiring/tx-advice.xml");
        }
        context.refresh();
        Transfers service = context.getBean(Transfers.class);
        assertThat(AopUtils.isCglibProxy(service)).isEqualTo(wiring == Wiring.ANNOTATION_WITH_CGLIB_PROXY);
        assertThat(AopUtils.isJdkDynamicProxy(service))
                .isEqualTo(wiring == Wiring.ANNOTATION_WITH_JDK_PROXY
                        || wiring == Wiring.XML_ADVICE_WITH_ASPECTJ_POINTCUT);
        return switch (wiring) {
            case TRANSACTION_PROXY_FACTORY_BEAN -> key -> pay(throughFactoryBean(service, manager), key);
            case TRANSACTION_TEMPLATE ->
                key -> new TransactionTemplate(manager).executeWithoutResult(status -> pay(service, key));
            case MANAGER_BY_HAND ->
                key -> {
                    TransactionStatus status = manager.getTransaction(TransactionDefinition.withDefaults());
                    try {
                        pay(service, key);
                    } catch (RuntimeException e) {
                        manager.rollback(status);
                        throw e;
                    }
                    manager.commit(status);
                };
            default -> key -> pay(service, key);
        };
    }

    private static Transfers throughFactoryBean(Transfers service, PlatformTransactionManager manager) {
        Properties attributes = new Properties();
        attributes.setProperty("post*", "PROPAGATION_REQUIRED,timeout_30,-Throwable");
        TransactionProxyFactoryBean factory = new TransactionProxyFactoryBean();
        factory.setTarget(service);
        factory.setTransactionManager(manager);
        factory.setTransactionAttributes(attributes);
        factory.afterPropertiesSet();
        return (Transfers) factory.getObject();
    }

    private void pay(Transfers service, String key) {
        service.post(caller, new IdempotencyKey(key), payment("alice", "bob", "10"))
                .orElseThrow();
    }

    /** New instances of the application's services, over the running adapter's stores. */
    private GenericApplicationContext applicationLayer() {
        AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
        context.getBeanFactory().registerSingleton("transactionManager", node.bean(PlatformTransactionManager.class));
        for (Class<?> type : List.of(
                Journal.class,
                Shelves.class,
                Upkeep.class,
                AttemptService.class,
                WriteObserver.class,
                WriteLimits.class,
                Clock.class)) {
            context.getBeanFactory().registerSingleton(type.getSimpleName(), node.bean(type));
        }
        ProxyFactory ledgers = new ProxyFactory(LedgerStore.class, (MethodInterceptor) call -> {
            if (call.getMethod().getName().equals("save") && lastWriteFails.get()) {
                throw new IllegalStateException("The last write failed");
            }
            return AopUtils.invokeJoinpointUsingReflection(
                    node.bean(LedgerStore.class), call.getMethod(), call.getArguments());
        });
        context.getBeanFactory().registerSingleton("ledgers", ledgers.getProxy());
        context.register(
                SpringTransactions.class, LedgerWriter.class, WriteQueue.class, Commands.class, TransferService.class);
        return context;
    }
}
