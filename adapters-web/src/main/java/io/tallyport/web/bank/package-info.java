/** Reads banks' statements, and serves reconciliation. */
@NullMarked
package io.tallyport.web.bank;

import org.jspecify.annotations.NullMarked;
