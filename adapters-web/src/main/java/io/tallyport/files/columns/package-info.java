/** Which of a table's columns holds which field, and what its cells mean. */
@NullMarked
package io.tallyport.files.columns;

import org.jspecify.annotations.NullMarked;
