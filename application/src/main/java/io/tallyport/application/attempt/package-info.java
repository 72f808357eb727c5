/** The log of every try to move money: posted, refused, or failed and rolled back. */
@NullMarked
package io.tallyport.application.attempt;

import org.jspecify.annotations.NullMarked;
