/** Checks of this build against the released one. They run under the profile {@code release}. */
@NullMarked
package io.tallyport.release;

import org.jspecify.annotations.NullMarked;
