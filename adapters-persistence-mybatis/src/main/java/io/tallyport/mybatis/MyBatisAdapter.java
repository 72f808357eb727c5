package io.tallyport.mybatis;

import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Profile;

/** Wires the mappers under the profile {@code mybatis}, for an application that does without {@code bootstrap}. */
@Profile("mybatis")
@Configuration(proxyBeanMethods = false)
@Import(MyBatisStores.class)
public class MyBatisAdapter {}
