/** Finds payments and accounts by what people know of them, and tells their stories. No search slows with the size of a ledger. */
@NullMarked
package io.tallyport.application.search;

import org.jspecify.annotations.NullMarked;
