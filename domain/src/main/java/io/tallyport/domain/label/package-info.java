/** Values on accounts and transfers that stand outside the hash chain, and so can be erased. */
@NullMarked
package io.tallyport.domain.label;

import org.jspecify.annotations.NullMarked;
