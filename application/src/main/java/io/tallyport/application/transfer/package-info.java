/** Posting, reversing and finding transfers. */
@NullMarked
package io.tallyport.application.transfer;

import org.jspecify.annotations.NullMarked;
