/** The pages for items and orders. */
@NullMarked
package io.tallyport.web.console.order;

import org.jspecify.annotations.NullMarked;
