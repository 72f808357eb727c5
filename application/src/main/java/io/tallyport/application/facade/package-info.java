/** The common calls, for applications that embed the ledger. */
@NullMarked
package io.tallyport.application.facade;

import org.jspecify.annotations.NullMarked;
