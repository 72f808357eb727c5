/** Transfers: legs, splits, sweeps, conditions, deposits and reversals. */
@NullMarked
package io.tallyport.domain.transfer;

import org.jspecify.annotations.NullMarked;
