/** The statements that a reader of any bank format fills in. */
@NullMarked
package io.tallyport.files.statement;

import org.jspecify.annotations.NullMarked;
