/** The routes for imports, and the files that Tallyport writes for one. */
@NullMarked
package io.tallyport.web.imports;

import org.jspecify.annotations.NullMarked;
