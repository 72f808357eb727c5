/** Amounts, dates and currencies as people and spreadsheets write them. */
@NullMarked
package io.tallyport.files.value;

import org.jspecify.annotations.NullMarked;
