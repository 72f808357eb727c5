/** Real service processes and a real PostgreSQL, under load, with faults injected from a seed. */
@NullMarked
package io.tallyport.faults;

import org.jspecify.annotations.NullMarked;
