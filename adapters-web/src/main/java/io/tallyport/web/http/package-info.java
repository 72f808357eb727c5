/** What every route shares: strict JSON, parameters, limits and problem responses. */
@NullMarked
package io.tallyport.web.http;

import org.jspecify.annotations.NullMarked;
