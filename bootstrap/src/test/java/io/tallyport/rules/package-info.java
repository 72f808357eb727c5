/** The rules that teams state in the ledger, over HTTP on both adapters. */
@NullMarked
package io.tallyport.rules;

import org.jspecify.annotations.NullMarked;
