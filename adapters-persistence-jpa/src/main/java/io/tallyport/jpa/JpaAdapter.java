package io.tallyport.jpa;

import org.springframework.boot.persistence.autoconfigure.EntityScan;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

/** Wires the stores under the profile {@code jpa}. Repositories begin no transaction: boundaries do. */
@Profile("jpa")
@Configuration(proxyBeanMethods = false)
@EntityScan
@ComponentScan
@EnableJpaRepositories(enableDefaultTransactions = false, considerNestedRepositories = true)
public class JpaAdapter {}
