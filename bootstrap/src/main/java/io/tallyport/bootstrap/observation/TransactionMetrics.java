package io.tallyport.bootstrap.observation;

import io.micrometer.core.instrument.Counter;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;

/** Counts the ends of the transactions that boundaries begin, and that may write. */
record TransactionMetrics(Counter commits, Counter rollbacks) implements TransactionExecutionListener {
    @Override
    public void afterCommit(TransactionExecution transaction, @Nullable Throwable failure) {
        count(transaction, failure == null ? commits : rollbacks);
    }

    @Override
    public void afterRollback(TransactionExecution transaction, @Nullable Throwable failure) {
        count(transaction, rollbacks);
    }

    private static void count(TransactionExecution transaction, Counter ends) {
        if (transaction.isNewTransaction() && !transaction.isReadOnly()) {
            ends.increment();
        }
    }
}
