/** SWIFT MT940 and MT942. */
@NullMarked
package io.tallyport.files.mt940;

import org.jspecify.annotations.NullMarked;
