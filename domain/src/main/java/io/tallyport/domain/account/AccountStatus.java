package io.tallyport.domain.account;

import io.tallyport.domain.input.Coded;

/** Only an open account takes debits and credits. A frozen one can be opened again; closing is final. */
public enum AccountStatus implements Coded {
    OPEN,
    FROZEN,
    CLOSED
}
