/** Reads CSV files as people save them, checks them whole, and hands them to the import use case. */
@NullMarked
package io.tallyport.web.imports;

import org.jspecify.annotations.NullMarked;
