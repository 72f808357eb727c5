/** A bank's lines, the entries that they should agree with, and the rules that match them. Amounts are positive for money into the bank. */
@NullMarked
package io.tallyport.domain.bank;

import org.jspecify.annotations.NullMarked;
