package io.tallyport.web.http;

import io.tallyport.domain.Internal;
import io.tallyport.domain.access.Resource;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The resource whose scope a route needs: to read for a {@code GET}, and otherwise to write. One on a method replaces that of
 * its class. An empty one is for a route that shows nothing of a ledger, or only what the caller may read.
 */
@Internal
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
public @interface Scoped {
    Resource[] value();
}
