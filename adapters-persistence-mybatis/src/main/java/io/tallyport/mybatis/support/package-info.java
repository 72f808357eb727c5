/** What every mapper uses: rows, columns as arrays, and statements that share a round trip. */
@NullMarked
package io.tallyport.mybatis.support;

import org.jspecify.annotations.NullMarked;
