/** The event feed, and webhooks that follow it. */
@NullMarked
package io.tallyport.application.event;

import org.jspecify.annotations.NullMarked;
