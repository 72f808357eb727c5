/** The entities and queries for imports. */
@NullMarked
package io.tallyport.jpa.imports;

import org.jspecify.annotations.NullMarked;
