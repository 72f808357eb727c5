/** The routes for assets and accounts. */
@NullMarked
package io.tallyport.web.account;

import org.jspecify.annotations.NullMarked;
