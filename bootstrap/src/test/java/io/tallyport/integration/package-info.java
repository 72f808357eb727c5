/** What other programs rely on: the OpenAPI document, a client made from it, and the commands in the docs. */
@NullMarked
package io.tallyport.integration;

import org.jspecify.annotations.NullMarked;
