/** Assets and exact amounts of them. Nothing here rounds. */
@NullMarked
package io.tallyport.domain.money;

import org.jspecify.annotations.NullMarked;
