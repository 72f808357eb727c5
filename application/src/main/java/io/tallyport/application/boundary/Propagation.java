package io.tallyport.application.boundary;

/** How a boundary relates to the caller's transaction. */
public enum Propagation {
    /** Joins it, or begins one. */
    REQUIRED,
    /** Suspends it, and begins one on a second connection. */
    REQUIRES_NEW,
    /** Sets a savepoint in it, or begins one. */
    NESTED,
    /** Joins it, or runs without one. */
    SUPPORTS,
    /** Suspends it, and runs without one. */
    NOT_SUPPORTED,
    /** Joins it, or fails. */
    MANDATORY,
    /** Fails if there is one. */
    NEVER
}
