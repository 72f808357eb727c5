/** The routes for accounts and the chart. */
@NullMarked
package io.tallyport.web.account;

import org.jspecify.annotations.NullMarked;
