/** The pages for attempts. */
@NullMarked
package io.tallyport.web.console.attempt;

import org.jspecify.annotations.NullMarked;
