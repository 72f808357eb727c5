/** Starts Tallyport: the one module that knows all the others. */
@NullMarked
package io.tallyport.bootstrap;

import org.jspecify.annotations.NullMarked;
