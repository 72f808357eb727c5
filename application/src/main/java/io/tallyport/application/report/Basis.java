package io.tallyport.application.report;

import io.tallyport.domain.input.Coded;

/** Which of a transfer's two times a report goes by. */
public enum Basis implements Coded {
    /** When it counts. */
    EFFECTIVE,
    /** When the ledger learned of it. */
    RECORDED
}
