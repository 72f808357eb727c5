/** The node's one budget for memory, and what records take of it. These types are internal, and public only for the adapters. */
@NullMarked
package io.tallyport.application.memory;

import org.jspecify.annotations.NullMarked;
