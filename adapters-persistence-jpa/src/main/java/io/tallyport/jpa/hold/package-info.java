/** The entities and queries for holds. */
@NullMarked
package io.tallyport.jpa.hold;

import org.jspecify.annotations.NullMarked;
