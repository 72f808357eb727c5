/** Reconciles an account with its bank's statements. Only a posting goes through the writer; the rest takes a lock on the account alone. */
@NullMarked
package io.tallyport.application.bank;

import org.jspecify.annotations.NullMarked;
