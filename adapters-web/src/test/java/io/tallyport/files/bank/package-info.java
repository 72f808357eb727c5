/** Any bank file, known by its content and read into a {@code BankFile}. */
@NullMarked
package io.tallyport.files.bank;

import org.jspecify.annotations.NullMarked;
