/** The server-rendered console. It calls the same use cases as the API, under the same access policy. */
@NullMarked
package io.tallyport.web.console;

import org.jspecify.annotations.NullMarked;
