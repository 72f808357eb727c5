/** A file of rows and cells, whatever its format, and the options for reading one. */
@NullMarked
package io.tallyport.files.table;

import org.jspecify.annotations.NullMarked;
