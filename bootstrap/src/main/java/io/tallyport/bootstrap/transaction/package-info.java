/** Teaches Spring's transaction machinery the application's boundaries. */
@NullMarked
package io.tallyport.bootstrap.transaction;

import org.jspecify.annotations.NullMarked;
