/** Defining and reading templates. */
@NullMarked
package io.tallyport.application.template;

import org.jspecify.annotations.NullMarked;
