package io.tallyport.domain.access;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Coded;

/** A part of a ledger that a scope opens, for reading or for writing. */
@Internal
public enum Resource implements Coded {
    ACCOUNTS,
    TRANSFERS,
    REVERSALS,
    HOLDS,
    ORDERS,
    TEMPLATES,
    SCHEDULES,
    IMPORTS,
    REPORTS,
    RECONCILIATION,
    CLOSINGS,
    CHART,
    EVENTS,
    WEBHOOKS,
    APPROVALS;

    private final String read = code() + ":read";
    private final String write = code() + ":write";

    public String read() {
        return read;
    }

    public String write() {
        return write;
    }

    /** What its requests show. A reversal is a transfer, and is read as one. */
    public Resource shown() {
        return this == REVERSALS ? TRANSFERS : this;
    }
}
