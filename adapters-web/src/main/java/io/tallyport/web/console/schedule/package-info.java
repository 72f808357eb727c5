/** The pages for schedules. */
@NullMarked
package io.tallyport.web.console.schedule;

import org.jspecify.annotations.NullMarked;
