/** Files as people bring them, sent over HTTP to both adapters. */
@NullMarked
package io.tallyport.imports;

import org.jspecify.annotations.NullMarked;
