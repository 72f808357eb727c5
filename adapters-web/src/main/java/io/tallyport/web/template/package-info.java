/** The routes for templates. */
@NullMarked
package io.tallyport.web.template;

import org.jspecify.annotations.NullMarked;
