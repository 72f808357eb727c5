/** The SQL for templates. */
@NullMarked
package io.tallyport.mybatis.template;

import org.jspecify.annotations.NullMarked;
