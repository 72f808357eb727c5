/** The pages for paying, and for one transfer. */
@NullMarked
package io.tallyport.web.console.transfer;

import org.jspecify.annotations.NullMarked;
