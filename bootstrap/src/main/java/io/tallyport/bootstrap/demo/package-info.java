/** The ledger that {@code --demo} fills. */
@NullMarked
package io.tallyport.bootstrap.demo;

import org.jspecify.annotations.NullMarked;
