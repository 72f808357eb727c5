/** The SQL for webhooks. */
@NullMarked
package io.tallyport.mybatis.event;

import org.jspecify.annotations.NullMarked;
