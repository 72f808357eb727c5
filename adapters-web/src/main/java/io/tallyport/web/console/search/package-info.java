/** The pages for finding a transfer. */
@NullMarked
package io.tallyport.web.console.search;

import org.jspecify.annotations.NullMarked;
