/** The ledger's rules, with nothing of storage or the web. */
@NullMarked
package io.tallyport.domain;

import org.jspecify.annotations.NullMarked;
