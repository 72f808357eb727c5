/** Accounts: their limits, their status and the rules for what they can give and take. */
@NullMarked
package io.tallyport.domain.account;

import org.jspecify.annotations.NullMarked;
