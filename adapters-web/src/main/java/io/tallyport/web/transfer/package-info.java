/** The routes for transfers. */
@NullMarked
package io.tallyport.web.transfer;

import org.jspecify.annotations.NullMarked;
