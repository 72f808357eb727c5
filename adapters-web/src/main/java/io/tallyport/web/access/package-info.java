/** The routes for keys. */
@NullMarked
package io.tallyport.web.access;

import org.jspecify.annotations.NullMarked;
