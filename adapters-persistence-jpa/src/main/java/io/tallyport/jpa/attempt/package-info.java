/** The entities and queries for failed attempts. */
@NullMarked
package io.tallyport.jpa.attempt;

import org.jspecify.annotations.NullMarked;
