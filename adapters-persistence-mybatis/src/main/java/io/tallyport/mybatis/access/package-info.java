/** The SQL for keys and sessions. */
@NullMarked
package io.tallyport.mybatis.access;

import org.jspecify.annotations.NullMarked;
