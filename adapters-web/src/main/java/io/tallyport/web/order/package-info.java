/** The routes for items and orders. */
@NullMarked
package io.tallyport.web.order;

import org.jspecify.annotations.NullMarked;
