/** The event feed, webhook routes, and the HTTP client that delivers webhooks. */
@NullMarked
package io.tallyport.web.event;

import org.jspecify.annotations.NullMarked;
