/** The entities and queries for closings and balance marks. */
@NullMarked
package io.tallyport.jpa.report;

import org.jspecify.annotations.NullMarked;
