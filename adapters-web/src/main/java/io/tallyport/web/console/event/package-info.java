/** The pages for webhooks. */
@NullMarked
package io.tallyport.web.console.event;

import org.jspecify.annotations.NullMarked;
