/** The routes for holds. */
@NullMarked
package io.tallyport.web.hold;

import org.jspecify.annotations.NullMarked;
