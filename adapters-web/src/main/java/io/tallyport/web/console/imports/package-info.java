/** The pages for imports. */
@NullMarked
package io.tallyport.web.console.imports;

import org.jspecify.annotations.NullMarked;
