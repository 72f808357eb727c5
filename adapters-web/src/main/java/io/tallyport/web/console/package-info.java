/** What all pages of the console share. */
@NullMarked
package io.tallyport.web.console;

import org.jspecify.annotations.NullMarked;
