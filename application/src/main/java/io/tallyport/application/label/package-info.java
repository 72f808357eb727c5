/** Reading, changing and erasing labels. */
@NullMarked
package io.tallyport.application.label;

import org.jspecify.annotations.NullMarked;
