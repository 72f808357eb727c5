/** The SQL for bank statements and matches. */
@NullMarked
package io.tallyport.mybatis.bank;

import org.jspecify.annotations.NullMarked;
