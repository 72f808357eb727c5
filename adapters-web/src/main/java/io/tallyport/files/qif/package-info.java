/** QIF files as tables. */
@NullMarked
package io.tallyport.files.qif;

import org.jspecify.annotations.NullMarked;
