/** Requests that wait for a second person: finding them, deciding them, and recording their expiry. */
@NullMarked
package io.tallyport.application.approval;

import org.jspecify.annotations.NullMarked;
