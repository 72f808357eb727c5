/** The SQL for each ledger's head. */
@NullMarked
package io.tallyport.mybatis.ledger;

import org.jspecify.annotations.NullMarked;
