/** Opening, changing and finding accounts. */
@NullMarked
package io.tallyport.application.account;

import org.jspecify.annotations.NullMarked;
