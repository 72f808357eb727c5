/** The entities and queries for webhooks. */
@NullMarked
package io.tallyport.jpa.event;

import org.jspecify.annotations.NullMarked;
