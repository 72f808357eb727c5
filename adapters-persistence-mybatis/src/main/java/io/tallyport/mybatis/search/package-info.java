/** The SQL for look-ups and searches. */
@NullMarked
package io.tallyport.mybatis.search;

import org.jspecify.annotations.NullMarked;
