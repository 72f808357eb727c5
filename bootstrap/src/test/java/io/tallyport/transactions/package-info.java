/** The transaction model as an executable specification. docs/internals/transactions.md shows its tables. */
@NullMarked
package io.tallyport.transactions;

import org.jspecify.annotations.NullMarked;
