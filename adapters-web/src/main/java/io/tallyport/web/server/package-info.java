/** What happens to a request before and after its route: admission, its body, and errors. */
@NullMarked
package io.tallyport.web.server;

import org.jspecify.annotations.NullMarked;
