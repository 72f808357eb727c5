/** The SQL for imports. */
@NullMarked
package io.tallyport.mybatis.imports;

import org.jspecify.annotations.NullMarked;
