/** BAI2. */
@NullMarked
package io.tallyport.files.bai2;

import org.jspecify.annotations.NullMarked;
