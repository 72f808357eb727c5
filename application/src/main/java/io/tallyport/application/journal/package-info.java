/** A ledger's append-only history: transfers with their entries, and all other events. */
@NullMarked
package io.tallyport.application.journal;

import org.jspecify.annotations.NullMarked;
