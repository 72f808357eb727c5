/** The routes for ledgers and keys. */
@NullMarked
package io.tallyport.web.admin;

import org.jspecify.annotations.NullMarked;
