package io.tallyport.bootstrap.startup;

import io.tallyport.domain.Internal;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a main class that runs Tallyport by itself, with the service's defaults. A host's application gets none of those. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Internal
public @interface Standalone {}
