/** The routes for bank statements and reconciliation. */
@NullMarked
package io.tallyport.web.bank;

import org.jspecify.annotations.NullMarked;
