/** Ledgers themselves, and the lock on a ledger's head. */
@NullMarked
package io.tallyport.application.ledger;

import org.jspecify.annotations.NullMarked;
