/** Transfers that post at set times, once or again and again. */
@NullMarked
package io.tallyport.domain.schedule;

import org.jspecify.annotations.NullMarked;
