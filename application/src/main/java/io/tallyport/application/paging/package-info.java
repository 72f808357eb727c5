/** Keyset paging, which neither skips nor repeats a row whatever is written meanwhile. */
@NullMarked
package io.tallyport.application.paging;

import org.jspecify.annotations.NullMarked;
