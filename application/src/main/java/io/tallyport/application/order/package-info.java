/** The catalogue and the checkout. */
@NullMarked
package io.tallyport.application.order;

import org.jspecify.annotations.NullMarked;
