/** The SQL for schedules. */
@NullMarked
package io.tallyport.mybatis.schedule;

import org.jspecify.annotations.NullMarked;
