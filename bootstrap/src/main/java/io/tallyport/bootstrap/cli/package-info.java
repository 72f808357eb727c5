/** The command line. It is a client of the HTTP API, and loads nothing of Spring, so that it answers at once. */
@NullMarked
package io.tallyport.bootstrap.cli;

import org.jspecify.annotations.NullMarked;
