/** The pages for reconciling. */
@NullMarked
package io.tallyport.web.console.bank;

import org.jspecify.annotations.NullMarked;
