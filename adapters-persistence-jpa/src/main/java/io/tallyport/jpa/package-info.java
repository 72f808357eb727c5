/** The storage ports on Spring Data JPA and Hibernate. */
@NullMarked
package io.tallyport.jpa;

import org.jspecify.annotations.NullMarked;
