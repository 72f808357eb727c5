package io.tallyport.jpa;

import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Profile;

/** Wires the stores under the profile {@code jpa}, for an application that does without {@code bootstrap}. */
@Profile("jpa")
@Configuration(proxyBeanMethods = false)
@Import(JpaStores.class)
public class JpaAdapter {}
