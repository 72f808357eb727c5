package io.tallyport.web;

import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;

/** Wires everything in this module. */
@Configuration(proxyBeanMethods = false)
@ComponentScan
public class WebAdapter {}
