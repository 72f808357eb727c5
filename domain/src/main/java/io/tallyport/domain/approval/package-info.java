/** Judging a request by its caller's policy, and keeping one that needs a second person until it is decided. */
@NullMarked
package io.tallyport.domain.approval;

import org.jspecify.annotations.NullMarked;
