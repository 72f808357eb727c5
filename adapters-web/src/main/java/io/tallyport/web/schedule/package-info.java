/** The routes for schedules. */
@NullMarked
package io.tallyport.web.schedule;

import org.jspecify.annotations.NullMarked;
