/** The shop: items whose stock is a balance, and orders that move stock and money in one transfer. */
@NullMarked
package io.tallyport.domain.order;

import org.jspecify.annotations.NullMarked;
