/** Who is calling, and what they may do: one policy for the API and the console. */
@NullMarked
package io.tallyport.web.security;

import org.jspecify.annotations.NullMarked;
