/** Metrics and logs, applied from outside the services. */
@NullMarked
package io.tallyport.bootstrap.observation;

import org.jspecify.annotations.NullMarked;
