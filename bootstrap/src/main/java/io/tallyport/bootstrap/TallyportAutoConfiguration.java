package io.tallyport.bootstrap;

import io.tallyport.bootstrap.startup.Defaults;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FullyQualifiedAnnotationBeanNameGenerator;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.PropertySource;

/**
 * The ledger, on the application's own {@code DataSource} and transaction manager. The standalone service starts through
 * it too. Its beans are named by their full class names, or start with {@code tallyport}.
 */
@AutoConfiguration(
        beforeName = {
            "org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration",
            "org.springframework.boot.security.autoconfigure.web.servlet.ServletWebSecurityAutoConfiguration"
        })
@ConditionalOnBooleanProperty(name = "tallyport.enabled", matchIfMissing = true)
@PropertySource(value = "classpath:" + Defaults.FILE, factory = Defaults.class)
@ComponentScan(
        nameGenerator = FullyQualifiedAnnotationBeanNameGenerator.class,
        excludeFilters = @ComponentScan.Filter({AutoConfiguration.class, SpringBootConfiguration.class}))
@Import(StoreSelector.class)
public class TallyportAutoConfiguration {}
