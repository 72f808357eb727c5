/** Measures the packaged jar over HTTP. It reports ratios from one run, and is no part of the tests. */
@NullMarked
package io.tallyport.benchmark;

import org.jspecify.annotations.NullMarked;
