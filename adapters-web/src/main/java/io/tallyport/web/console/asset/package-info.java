/** The pages for assets. */
@NullMarked
package io.tallyport.web.console.asset;

import org.jspecify.annotations.NullMarked;
