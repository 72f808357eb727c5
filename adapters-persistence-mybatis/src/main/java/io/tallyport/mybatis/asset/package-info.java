/** The SQL for assets. */
@NullMarked
package io.tallyport.mybatis.asset;

import org.jspecify.annotations.NullMarked;
