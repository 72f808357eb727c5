/** The one write path: a queue for each ledger, and a writer that commits many commands at once. */
@NullMarked
package io.tallyport.application.write;

import org.jspecify.annotations.NullMarked;
