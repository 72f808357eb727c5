package io.tallyport.bootstrap.transaction;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.core.Ordered;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.ConfigurableTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Tells an open transaction from one whose callbacks are running. Spring keeps the connection bound until those return,
 * and calls both active.
 */
record Ending(DataSource dataSource) implements TransactionExecutionListener {
    /** The first callback of all, so that the others find it set. */
    private static final class Commit implements TransactionSynchronization {
        boolean done;

        @Override
        public int getOrder() {
            return Ordered.HIGHEST_PRECEDENCE;
        }

        @Override
        public void afterCommit() {
            done = true;
        }
    }

    static Ending watch(PlatformTransactionManager manager, DataSource dataSource) {
        // Managers bind the connection under such a proxy's target.
        Ending ending = new Ending(
                dataSource instanceof TransactionAwareDataSourceProxy proxy
                        ? requireNonNull(proxy.getTargetDataSource())
                        : dataSource);
        if (manager instanceof ConfigurableTransactionManager configurable) {
            // A new list, since another thread may be walking the old one.
            configurable.setTransactionExecutionListeners(
                    Stream.concat(configurable.getTransactionExecutionListeners().stream(), Stream.of(ending))
                            .collect(Collectors.toCollection(ArrayList::new)));
        }
        return ending;
    }

    @Override
    public void beforeCommit(TransactionExecution transaction) {
        if (transaction.isNewTransaction()
                && TransactionSynchronizationManager.isSynchronizationActive()
                && !TransactionSynchronizationManager.getSynchronizations().isEmpty()) {
            TransactionSynchronizationManager.registerSynchronization(new Commit());
        }
    }

    /** Callbacks after completion run with no synchronization, and those after a commit still with it. */
    boolean hasEnded() {
        return TransactionSynchronizationManager.hasResource(dataSource)
                && (!TransactionSynchronizationManager.isSynchronizationActive()
                        || TransactionSynchronizationManager.getSynchronizations().stream()
                                .anyMatch(callback -> callback instanceof Commit commit && commit.done));
    }

    /** False too in a transaction on another of the host's databases. */
    boolean isOpen() {
        return TransactionSynchronizationManager.hasResource(dataSource) && !hasEnded();
    }
}
