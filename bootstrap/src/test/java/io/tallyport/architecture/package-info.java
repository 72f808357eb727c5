/** The architecture, as rules that fail the build. */
@NullMarked
package io.tallyport.architecture;

import org.jspecify.annotations.NullMarked;
