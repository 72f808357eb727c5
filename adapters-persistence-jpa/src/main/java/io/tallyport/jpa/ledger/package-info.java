/** The entities and queries for each ledger's head. */
@NullMarked
package io.tallyport.jpa.ledger;

import org.jspecify.annotations.NullMarked;
