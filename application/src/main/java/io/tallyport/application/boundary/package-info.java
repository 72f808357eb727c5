/** Transaction boundaries with no framework in sight: the annotations that declare them, and the port that runs them. */
@NullMarked
package io.tallyport.application.boundary;

import org.jspecify.annotations.NullMarked;
