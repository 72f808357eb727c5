/** The SQL for labels. */
@NullMarked
package io.tallyport.mybatis.label;

import org.jspecify.annotations.NullMarked;
