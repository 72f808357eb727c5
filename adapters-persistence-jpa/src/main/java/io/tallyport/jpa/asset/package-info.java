/** The entities and queries for assets. */
@NullMarked
package io.tallyport.jpa.asset;

import org.jspecify.annotations.NullMarked;
