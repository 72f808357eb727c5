package io.tallyport.web.imports;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Gives routes the options of an import. */
@Configuration(proxyBeanMethods = false)
class ImportOptionsArgument {
    @Bean
    WebMvcConfigurer tallyportImportOptions() {
        return new OptionsArgument<>(ImportOptions.class, ImportOptions::of);
    }
}
