/** The SQL for failed attempts. */
@NullMarked
package io.tallyport.mybatis.attempt;

import org.jspecify.annotations.NullMarked;
