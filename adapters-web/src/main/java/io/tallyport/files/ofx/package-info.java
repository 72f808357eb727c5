/** OFX 1 and 2. */
@NullMarked
package io.tallyport.files.ofx;

import org.jspecify.annotations.NullMarked;
