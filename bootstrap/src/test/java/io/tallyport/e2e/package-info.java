/** The API as its users see it, over HTTP, on both adapters. */
@NullMarked
package io.tallyport.e2e;

import org.jspecify.annotations.NullMarked;
