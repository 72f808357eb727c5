package io.tallyport.web.http;

import io.tallyport.application.memory.Footprint;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The memory that a route's answer can take, in bytes, besides what its body takes. A route without it may load a page
 * if it reads or is the console's, and otherwise answers with about what it was sent.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface Loads {
    /** One account, hold or item. */
    long ONE_ROW = 2 * Footprint.LARGEST_ROW;

    /** One transfer or order. */
    long ONE_EVENT = Footprint.LARGEST_EVENT;

    /** The route first waits for a place of its own, and takes its memory then. */
    long LATER = -1;

    long value();
}
