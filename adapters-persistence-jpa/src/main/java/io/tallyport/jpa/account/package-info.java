/** The entities and queries for accounts and the chart. */
@NullMarked
package io.tallyport.jpa.account;

import org.jspecify.annotations.NullMarked;
