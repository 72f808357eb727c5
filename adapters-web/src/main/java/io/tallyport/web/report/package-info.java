/** The routes for the books, and their file formats. */
@NullMarked
package io.tallyport.web.report;

import org.jspecify.annotations.NullMarked;
