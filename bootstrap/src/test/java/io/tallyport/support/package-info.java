/** What the suites share: real PostgreSQL servers, running services, and an HTTP client. */
@NullMarked
package io.tallyport.support;

import org.jspecify.annotations.NullMarked;
