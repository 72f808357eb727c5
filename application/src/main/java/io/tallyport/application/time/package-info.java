/** What time brings about, and the sandbox in which it can be moved. */
@NullMarked
package io.tallyport.application.time;

import org.jspecify.annotations.NullMarked;
