/** The packaged jar as an operator meets it: starting, dying, copying, and bad input under a heap cap. */
@NullMarked
package io.tallyport.process;

import org.jspecify.annotations.NullMarked;
