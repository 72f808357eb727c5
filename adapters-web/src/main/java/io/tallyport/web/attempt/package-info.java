/** The routes for attempts. */
@NullMarked
package io.tallyport.web.attempt;

import org.jspecify.annotations.NullMarked;
