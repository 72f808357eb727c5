package io.tallyport.bootstrap;

import io.tallyport.web.WebAdapter;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The API and the console, where their module is a dependency. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(WebAdapter.class)
@Import(WebAdapter.class)
class WebWiring {}
