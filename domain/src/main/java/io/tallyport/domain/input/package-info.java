/** What every capability shares to check input: rejections, text, metadata and canonical JSON. */
@NullMarked
package io.tallyport.domain.input;

import org.jspecify.annotations.NullMarked;
