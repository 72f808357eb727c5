/** Tables of accounts and transfers, read into an {@code ImportFile}. */
@NullMarked
package io.tallyport.files.imports;

import org.jspecify.annotations.NullMarked;
