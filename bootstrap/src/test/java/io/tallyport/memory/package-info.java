/** The largest legal records and requests, against the jar in its 256 MiB. These tests run under the profile {@code slow}. */
@NullMarked
package io.tallyport.memory;

import org.jspecify.annotations.NullMarked;
