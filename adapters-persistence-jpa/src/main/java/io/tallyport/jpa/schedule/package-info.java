/** The entities and queries for schedules. */
@NullMarked
package io.tallyport.jpa.schedule;

import org.jspecify.annotations.NullMarked;
