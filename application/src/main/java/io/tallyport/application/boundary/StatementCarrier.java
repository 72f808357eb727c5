package io.tallyport.application.boundary;

import io.tallyport.domain.Internal;

/**
 * An adapter that can send a boundary's own statements in the exchanges of its stores, which spares them round trips of
 * their own while the ledger is locked.
 */
@Internal
public interface StatementCarrier {

    /** Statements that wait for a ride on one thread. */
    interface Cargo extends AutoCloseable {
        /** Whether the last has gone. */
        boolean isDelivered();

        @Override
        void close();
    }

    /** {@code first} goes ahead of the thread's next statement, and {@code last}, unless it is empty, with the writes that finish. */
    Cargo carry(String first, String last);
}
