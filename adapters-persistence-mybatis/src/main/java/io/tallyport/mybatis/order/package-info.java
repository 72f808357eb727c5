/** The SQL for items. */
@NullMarked
package io.tallyport.mybatis.order;

import org.jspecify.annotations.NullMarked;
