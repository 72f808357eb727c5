/** Opening a file from outside safely, and noting what is wrong with it. */
@NullMarked
package io.tallyport.files.input;

import org.jspecify.annotations.NullMarked;
