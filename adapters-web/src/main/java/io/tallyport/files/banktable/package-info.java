/** A bank's table, read into lines and balances. */
@NullMarked
package io.tallyport.files.banktable;

import org.jspecify.annotations.NullMarked;
