/** An independent model of the ledger, and random sequences that compare it with the service. */
@NullMarked
package io.tallyport.model;

import org.jspecify.annotations.NullMarked;
