/** The pages for templates. */
@NullMarked
package io.tallyport.web.console.template;

import org.jspecify.annotations.NullMarked;
