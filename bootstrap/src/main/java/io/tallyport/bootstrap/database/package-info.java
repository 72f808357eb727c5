/** Finding or starting PostgreSQL, migrating it, and copying it. */
@NullMarked
package io.tallyport.bootstrap.database;

import org.jspecify.annotations.NullMarked;
