package io.tallyport.web.bank;

import io.tallyport.web.imports.OptionsArgument;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Gives routes the options of a bank file. */
@Configuration(proxyBeanMethods = false)
class BankOptionsArgument {
    @Bean
    WebMvcConfigurer tallyportBankOptions() {
        return new OptionsArgument<>(BankOptions.class, BankOptions::of);
    }
}
