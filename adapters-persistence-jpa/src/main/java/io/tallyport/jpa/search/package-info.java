/** The entities and queries for look-ups and searches. */
@NullMarked
package io.tallyport.jpa.search;

import org.jspecify.annotations.NullMarked;
