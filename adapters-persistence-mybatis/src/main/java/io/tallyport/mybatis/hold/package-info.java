/** The SQL for holds. */
@NullMarked
package io.tallyport.mybatis.hold;

import org.jspecify.annotations.NullMarked;
