/** The entities and queries for templates. */
@NullMarked
package io.tallyport.jpa.template;

import org.jspecify.annotations.NullMarked;
