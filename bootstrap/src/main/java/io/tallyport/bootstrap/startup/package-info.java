/** What happens once at start: choosing an adapter, the admin key, and explaining a start that fails. */
@NullMarked
package io.tallyport.bootstrap.startup;

import org.jspecify.annotations.NullMarked;
