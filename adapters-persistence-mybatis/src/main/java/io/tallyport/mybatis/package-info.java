/** The storage ports on MyBatis. Each mapper is a port, with its SQL beside the method that runs it. */
@NullMarked
package io.tallyport.mybatis;

import org.jspecify.annotations.NullMarked;
