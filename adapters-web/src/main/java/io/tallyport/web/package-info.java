/** The web adapter: REST API, console, CSV and webhook delivery. */
@NullMarked
package io.tallyport.web;

import org.jspecify.annotations.NullMarked;
