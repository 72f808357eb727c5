/** The entities and queries for items. */
@NullMarked
package io.tallyport.jpa.order;

import org.jspecify.annotations.NullMarked;
