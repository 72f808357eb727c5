/** Completes what springdoc reads off the routes: small types, headers, problems and examples. */
@NullMarked
package io.tallyport.web.openapi;

import org.jspecify.annotations.NullMarked;
