/** The routes for ledgers. */
@NullMarked
package io.tallyport.web.ledger;

import org.jspecify.annotations.NullMarked;
