/** What an imported row must be, whatever file it came in. */
@NullMarked
package io.tallyport.domain.imports;

import org.jspecify.annotations.NullMarked;
