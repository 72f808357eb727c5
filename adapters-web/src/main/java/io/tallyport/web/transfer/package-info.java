/** The routes for transfers, batches, reversals and attempts. */
@NullMarked
package io.tallyport.web.transfer;

import org.jspecify.annotations.NullMarked;
