/** Takes in statements and matches their lines, under an account's lock. */
@NullMarked
package io.tallyport.application.bank.reconciler;

import org.jspecify.annotations.NullMarked;
