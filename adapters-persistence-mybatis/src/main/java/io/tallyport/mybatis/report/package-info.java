/** The SQL for closings and balance marks. */
@NullMarked
package io.tallyport.mybatis.report;

import org.jspecify.annotations.NullMarked;
