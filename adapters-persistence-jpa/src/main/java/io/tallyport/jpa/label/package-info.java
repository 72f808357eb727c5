/** The entities and queries for labels. */
@NullMarked
package io.tallyport.jpa.label;

import org.jspecify.annotations.NullMarked;
