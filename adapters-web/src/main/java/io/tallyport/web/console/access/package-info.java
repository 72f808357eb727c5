/** The pages for signing in and for keys. */
@NullMarked
package io.tallyport.web.console.access;

import org.jspecify.annotations.NullMarked;
