/** CSV files as tables. */
@NullMarked
package io.tallyport.files.csv;

import org.jspecify.annotations.NullMarked;
