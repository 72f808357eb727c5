/** The SQL for the history: transfers, entries and events. */
@NullMarked
package io.tallyport.mybatis.journal;

import org.jspecify.annotations.NullMarked;
