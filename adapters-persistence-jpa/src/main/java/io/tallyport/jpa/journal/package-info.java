/** The entities and queries for the history: transfers, entries and events. */
@NullMarked
package io.tallyport.jpa.journal;

import org.jspecify.annotations.NullMarked;
