/** The pages for the overview, the books and closings. */
@NullMarked
package io.tallyport.web.console.report;

import org.jspecify.annotations.NullMarked;
