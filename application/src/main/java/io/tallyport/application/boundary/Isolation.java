package io.tallyport.application.boundary;

/** The isolation of a transaction that a boundary begins. One that it joins keeps its own. */
public enum Isolation {
    DEFAULT,
    READ_UNCOMMITTED,
    READ_COMMITTED,
    REPEATABLE_READ,
    SERIALIZABLE
}
