/** The entities and queries for bank statements and matches. */
@NullMarked
package io.tallyport.jpa.bank;

import org.jspecify.annotations.NullMarked;
