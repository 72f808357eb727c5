/** A ledger as one serial history: commands are decided against a book, and leave hash-chained events. */
@NullMarked
package io.tallyport.domain.ledger;

import org.jspecify.annotations.NullMarked;
