/** The SQL for accounts and the chart. */
@NullMarked
package io.tallyport.mybatis.account;

import org.jspecify.annotations.NullMarked;
