/** Placing, ending and finding holds, and recording their expiry. */
@NullMarked
package io.tallyport.application.hold;

import org.jspecify.annotations.NullMarked;
