/** The pages for accounts and the chart. */
@NullMarked
package io.tallyport.web.console.account;

import org.jspecify.annotations.NullMarked;
