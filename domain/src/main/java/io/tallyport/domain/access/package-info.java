/** What a policy allows a key or a person. */
@NullMarked
package io.tallyport.domain.access;

import org.jspecify.annotations.NullMarked;
