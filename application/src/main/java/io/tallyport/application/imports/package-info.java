/** Posting a checked file in chunks, so that it can be sent again and never posts twice. */
@NullMarked
package io.tallyport.application.imports;

import org.jspecify.annotations.NullMarked;
