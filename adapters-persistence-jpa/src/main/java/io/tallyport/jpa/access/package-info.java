/** The entities and queries for keys and sessions. */
@NullMarked
package io.tallyport.jpa.access;

import org.jspecify.annotations.NullMarked;
