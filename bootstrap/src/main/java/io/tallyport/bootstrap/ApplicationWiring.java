package io.tallyport.bootstrap;

import io.tallyport.application.access.AdminKey;
import io.tallyport.application.access.Secrets;
import io.tallyport.application.account.AccountShelf;
import io.tallyport.application.account.ActivityShelf;
import io.tallyport.application.account.ChartLineShelf;
import io.tallyport.application.account.ChartShelf;
import io.tallyport.application.approval.ApprovalShelf;
import io.tallyport.application.asset.AssetShelf;
import io.tallyport.application.bank.BankStores;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.event.WebhookDelivery;
import io.tallyport.application.event.WebhookSender;
import io.tallyport.application.event.WebhookService;
import io.tallyport.application.facade.Ledger;
import io.tallyport.application.facade.UseCases;
import io.tallyport.application.hold.HoldShelf;
import io.tallyport.application.imports.ImportThreads;
import io.tallyport.application.label.LabelShelf;
import io.tallyport.application.memory.MemoryBudget;
import io.tallyport.application.order.ItemShelf;
import io.tallyport.application.report.StateCheck;
import io.tallyport.application.schedule.OccurrenceShelf;
import io.tallyport.application.schedule.ScheduleShelf;
import io.tallyport.application.search.SearchSources;
import io.tallyport.application.template.PinnedTemplateShelf;
import io.tallyport.application.template.TemplateShelf;
import io.tallyport.application.transfer.ReversibleShelf;
import io.tallyport.application.write.Commands;
import io.tallyport.application.write.Shelves;
import io.tallyport.application.write.WriteLimits;
import io.tallyport.application.write.WriteQueue;
import java.lang.reflect.Constructor;
import java.time.Clock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.config.AopConfigUtils;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Fallback;
import org.springframework.context.annotation.FilterType;
import org.springframework.context.annotation.FullyQualifiedAnnotationBeanNameGenerator;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;

/** Builds the application layer, which has no annotations of Spring's. */
@Configuration(proxyBeanMethods = false)
@ComponentScan(
        basePackages = "io.tallyport.application",
        useDefaultFilters = false,
        nameGenerator = FullyQualifiedAnnotationBeanNameGenerator.class,
        includeFilters = @ComponentScan.Filter(ApplicationService.class),
        excludeFilters =
                @ComponentScan.Filter(
                        type = FilterType.ASSIGNABLE_TYPE,
                        classes = {WebhookService.class, WebhookDelivery.class}))
@Import({
    ApplicationWiring.Proxies.class,
    Shelves.class,
    AssetShelf.class,
    AccountShelf.class,
    ActivityShelf.class,
    ChartShelf.class,
    ChartLineShelf.class,
    HoldShelf.class,
    ItemShelf.class,
    LabelShelf.class,
    TemplateShelf.class,
    PinnedTemplateShelf.class,
    ScheduleShelf.class,
    OccurrenceShelf.class,
    ReversibleShelf.class,
    ApprovalShelf.class,
    BankStores.class,
    SearchSources.class,
    StateCheck.class,
    Commands.class,
    WriteQueue.class,
    ImportThreads.class,
    UseCases.class
})
class ApplicationWiring {
    /** Boundaries and timers are advice, which must apply even where the host has switched Spring Boot's AOP off. */
    static final class Proxies implements ImportBeanDefinitionRegistrar {
        @Override
        public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
            AopConfigUtils.registerAutoProxyCreatorIfNecessary(registry);
        }
    }

    /** The web adapter brings a sender. A host without one leaves webhooks to a service beside it. */
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnBean(WebhookSender.class)
    @Import({WebhookService.class, WebhookDelivery.class})
    static class Webhooks {}

    @Bean
    @Fallback
    Clock tallyportClock() {
        return Clock.systemUTC();
    }

    /** Without the web adapter nobody signs in here, so the admin key is one that nobody knows. */
    @Bean
    @Fallback
    AdminKey tallyportUnknownAdminKey() {
        return AdminKey.of(Secrets.token());
    }

    @Bean
    WriteLimits tallyportWriteLimits(Environment environment) {
        return Binder.get(environment).bindOrCreate("tallyport.writer", WriteLimits.class);
    }

    @Bean
    MemoryBudget tallyportMemoryBudget() {
        return MemoryBudget.ofThisJvm();
    }

    /** A class that has outgrown its released constructor keeps it, deprecated, and Spring cannot choose between two. */
    @Bean
    static SmartInstantiationAwareBeanPostProcessor tallyportCurrentConstructors() {
        return new SmartInstantiationAwareBeanPostProcessor() {
            @Override
            public Constructor<?> @Nullable [] determineCandidateConstructors(Class<?> type, String name) {
                return type.getName().startsWith("io.tallyport.application.") && type.getConstructors().length > 1
                        ? Stream.of(type.getConstructors())
                                .filter(made -> !made.isAnnotationPresent(Deprecated.class))
                                .toArray(Constructor<?>[]::new)
                        : null;
            }
        };
    }

    @Bean
    Ledger tallyportLedger(UseCases use) {
        return new Ledger(use);
    }
}
