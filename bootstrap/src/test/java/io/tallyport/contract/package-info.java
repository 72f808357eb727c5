/** What both persistence adapters, and the schema under them, must do. */
@NullMarked
package io.tallyport.contract;

import org.jspecify.annotations.NullMarked;
