/** ISO 20022 camt.052, camt.053 and camt.054. */
@NullMarked
package io.tallyport.files.camt;

import org.jspecify.annotations.NullMarked;
