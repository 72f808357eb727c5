/** Creating, running and reading schedules. */
@NullMarked
package io.tallyport.application.schedule;

import org.jspecify.annotations.NullMarked;
