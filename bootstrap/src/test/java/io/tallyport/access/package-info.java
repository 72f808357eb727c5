/** Policies and approvals, through the API and the console. */
@NullMarked
package io.tallyport.access;

import org.jspecify.annotations.NullMarked;
