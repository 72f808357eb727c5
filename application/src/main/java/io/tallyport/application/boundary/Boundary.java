package io.tallyport.application.boundary;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs a public method of an {@link ApplicationService} in a transaction. Everything thrown rolls back, checked
 * exceptions too. It works through a proxy, so a call from the method's own class would bypass it.
 */
@Documented
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface Boundary {
    int DEFAULT_TIMEOUT_SECONDS = 30;
    /** For use cases that stream a whole ledger. */
    int REPORT_TIMEOUT_SECONDS = 3600;

    Propagation propagation() default Propagation.REQUIRED;

    Isolation isolation() default Isolation.DEFAULT;

    boolean readOnly() default false;

    int timeoutSeconds() default DEFAULT_TIMEOUT_SECONDS;

    /** Exceptions, with their subclasses, that reach the caller after a commit. */
    Class<? extends Throwable>[] noRollbackFor() default {};
}
