/** What every store uses: sessions, queries, repositories and keys. */
@NullMarked
package io.tallyport.jpa.support;

import org.jspecify.annotations.NullMarked;
