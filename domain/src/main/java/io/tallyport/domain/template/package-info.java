/** Transfers that are stored as their JSON, with placeholders, and posted later. */
@NullMarked
package io.tallyport.domain.template;

import org.jspecify.annotations.NullMarked;
