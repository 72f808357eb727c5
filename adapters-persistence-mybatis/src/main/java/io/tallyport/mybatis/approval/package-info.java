/** Approvals, in SQL. */
@NullMarked
package io.tallyport.mybatis.approval;

import org.jspecify.annotations.NullMarked;
