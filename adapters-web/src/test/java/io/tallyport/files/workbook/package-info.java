/** Sheets of .xlsx workbooks as tables. */
@NullMarked
package io.tallyport.files.workbook;

import org.jspecify.annotations.NullMarked;
