/** API keys, their roles, and console sessions. */
@NullMarked
package io.tallyport.application.access;

import org.jspecify.annotations.NullMarked;
