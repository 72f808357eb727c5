/** The routes for assets. */
@NullMarked
package io.tallyport.web.asset;

import org.jspecify.annotations.NullMarked;
