package io.tallyport.application.boundary;

import io.tallyport.domain.Internal;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Beside a {@link Boundary}: this use case starts with a store's call, so a {@link StatementCarrier} may take its set-up along. */
@Internal
@Documented
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface Carried {}
