/** Approvals, as entities. */
@NullMarked
package io.tallyport.jpa.approval;

import org.jspecify.annotations.NullMarked;
