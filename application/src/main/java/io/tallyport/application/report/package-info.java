/** The books: past balances, statements, the trial balance, closings, verification and export. */
@NullMarked
package io.tallyport.application.report;

import org.jspecify.annotations.NullMarked;
