package io.tallyport.bootstrap;

import io.tallyport.application.account.AccountShelf;
import io.tallyport.application.asset.AssetShelf;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.hold.HoldShelf;
import io.tallyport.application.imports.ImportThreads;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.order.ItemShelf;
import io.tallyport.application.report.StateCheck;
import io.tallyport.application.report.VerificationService;
import io.tallyport.application.transfer.ReversibleShelf;
import io.tallyport.application.write.Commands;
import io.tallyport.application.write.Shelves;
import io.tallyport.application.write.WriteLimits;
import io.tallyport.application.write.WriteQueue;
import java.time.Clock;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Fallback;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;

/** Builds the application layer, which has no annotations of Spring's. */
@Configuration(proxyBeanMethods = false)
@ComponentScan(
        basePackages = "io.tallyport.application",
        useDefaultFilters = false,
        includeFilters = @ComponentScan.Filter(ApplicationService.class))
@Import({
    Journal.class,
    Shelves.class,
    AssetShelf.class,
    AccountShelf.class,
    HoldShelf.class,
    ItemShelf.class,
    ReversibleShelf.class,
    StateCheck.class,
    Commands.class,
    WriteQueue.class,
    ImportThreads.class
})
class ApplicationWiring {
    @Bean
    @Fallback
    Clock clock() {
        return Clock.systemUTC();
    }

    @Bean
    WriteLimits writeLimits(Environment environment) {
        return Binder.get(environment).bindOrCreate("tallyport.writer", WriteLimits.class);
    }

    @Bean
    SmartInitializingSingleton verificationOfState(VerificationService verification, StateCheck state) {
        return () -> verification.include(state);
    }
}
