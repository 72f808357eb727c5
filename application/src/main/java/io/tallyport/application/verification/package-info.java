/** Compares each kind of stored record with the events that made it. */
@NullMarked
package io.tallyport.application.verification;

import org.jspecify.annotations.NullMarked;
