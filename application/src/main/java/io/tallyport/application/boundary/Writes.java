package io.tallyport.application.boundary;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A storage port's method that writes or locks, and therefore refuses to run outside a transaction. */
@Documented
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface Writes {
    /** What a store says when it refuses. */
    String NEEDS_A_TRANSACTION =
            "Tallyport writes only inside a transaction on its DataSource, and there is none. Apply its boundaries, with a transaction manager for that DataSource.";
}
