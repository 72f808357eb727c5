/** Holds: money reserved now, to be captured, released or left to expire. */
@NullMarked
package io.tallyport.domain.hold;

import org.jspecify.annotations.NullMarked;
