/** The pages for holds. */
@NullMarked
package io.tallyport.web.console.hold;

import org.jspecify.annotations.NullMarked;
