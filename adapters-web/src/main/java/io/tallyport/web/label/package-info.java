/** Labels in requests. */
@NullMarked
package io.tallyport.web.label;

import org.jspecify.annotations.NullMarked;
