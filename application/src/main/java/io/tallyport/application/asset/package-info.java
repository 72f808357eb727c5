/** The assets that a ledger knows. */
@NullMarked
package io.tallyport.application.asset;

import org.jspecify.annotations.NullMarked;
