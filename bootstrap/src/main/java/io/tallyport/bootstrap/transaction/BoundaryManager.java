package io.tallyport.bootstrap.transaction;

import io.tallyport.application.boundary.StatementCarrier;
import io.tallyport.bootstrap.startup.StartupException;
import java.sql.PreparedStatement;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.AbstractTransactionStatus;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.util.ClassUtils;

/**
 * The host's transaction manager as boundaries use it. The transactions that they begin get the ledger's set-up, and
 * those that the host begins stay as they are.
 */
final class BoundaryManager implements PlatformTransactionManager {
    private static final boolean JPA_IS_PRESENT = ClassUtils.isPresent(
                    "org.springframework.orm.jpa.JpaTransactionManager", BoundaryManager.class.getClassLoader())
            && ClassUtils.isPresent("org.hibernate.Session", BoundaryManager.class.getClassLoader());

    private final PlatformTransactionManager host;
    private final JdbcTemplate connection;
    private final CurrentTransaction current;
    private final TransactionSetup setup;
    private final TransactionExecutionListener listener;
    private final @Nullable StatementCarrier carrier;

    BoundaryManager(
            PlatformTransactionManager host,
            DataSource dataSource,
            TransactionSetup setup,
            TransactionExecutionListener listener,
            @Nullable StatementCarrier carrier) {
        this.carrier = carrier;
        this.host = host;
        this.connection = new JdbcTemplate(dataSource);
        this.current = CurrentTransaction.watch(host, dataSource);
        this.setup = setup;
        this.listener = listener;
    }

    /** Whether this thread is in a transaction on the ledger's database, and that has not ended. */
    boolean isActive() {
        return current.isOpen();
    }

    boolean hasEnded() {
        return current.hasEnded();
    }

    Callbacks callbacks() {
        return current.callbacks();
    }

    /** Tries the host's manager once, at the start, so that no command has to find out. */
    void requireGoverned() {
        TransactionStatus trial =
                host.getTransaction(new DefaultTransactionDefinition(TransactionDefinition.PROPAGATION_REQUIRES_NEW));
        try {
            if (!current.isOpen()) {
                throw new StartupException(
                        host.getClass().getSimpleName()
                                + " does not govern the DataSource that holds the ledger, so nothing would commit its writes. Tallyport needs a local manager, such as JdbcTransactionManager or JpaTransactionManager, with synchronization on, and does not work under JTA. Make that manager and its DataSource @Primary.");
            }
        } finally {
            host.rollback(trial);
        }
    }

    @Override
    public TransactionStatus getTransaction(@Nullable TransactionDefinition given) {
        TransactionDefinition wanted = given == null ? TransactionDefinition.withDefaults() : given;
        DefaultTransactionDefinition asked = new DefaultTransactionDefinition(wanted);
        asked.setIsolationLevel(TransactionDefinition.ISOLATION_DEFAULT);
        if (current.hasEnded()) {
            asked.setPropagationBehavior(apart(wanted.getPropagationBehavior()));
        } else if (JPA_IS_PRESENT
                && wanted.getPropagationBehavior() == TransactionDefinition.PROPAGATION_NESTED
                && isActive()
                && JpaSavepoints.areNeededBy(host)) {
            return JpaSavepoints.begin(host, asked);
        }
        TransactionStatus status = host.getTransaction(asked);
        if (status.isNewTransaction() && !isCarried(wanted)) {
            try {
                send(setup.begin(wanted));
            } catch (RuntimeException failure) {
                RuntimeException unusable =
                        new CannotCreateTransactionException("The transaction could not be set up", failure);
                try {
                    rollback(status);
                } catch (RuntimeException alsoFailed) {
                    unusable.addSuppressed(alsoFailed);
                }
                throw unusable;
            }
        }
        return status;
    }

    /** In a callback after a commit or a rollback, Spring would join what is over, and the work would be lost. */
    private static int apart(int propagation) {
        return switch (propagation) {
            case TransactionDefinition.PROPAGATION_MANDATORY ->
                throw new IllegalTransactionStateException(
                        "The transaction has ended. Storage in a callback needs a boundary of its own.");
            case TransactionDefinition.PROPAGATION_SUPPORTS,
                    TransactionDefinition.PROPAGATION_NOT_SUPPORTED,
                    TransactionDefinition.PROPAGATION_NEVER -> TransactionDefinition.PROPAGATION_NOT_SUPPORTED;
            default -> TransactionDefinition.PROPAGATION_REQUIRES_NEW;
        };
    }

    private boolean isCarried(TransactionDefinition definition) {
        return carrier != null && BoundaryParser.isCarried(definition);
    }

    private void send(String sql) {
        if (!sql.isEmpty()) {
            connection.execute(sql, (PreparedStatement statement) -> statement.execute());
        }
    }

    /** What a boundary runs. */
    interface Work {
        @Nullable
        Object run() throws Throwable;
    }

    /**
     * Runs a boundary's work with its settings, which a transaction that was joined gets only for that long. A failure
     * leaves them, since it dooms the transaction or the savepoint that holds them.
     */
    @Nullable
    Object withSettings(TransactionDefinition definition, boolean joined, Work work) throws Throwable {
        String last = joined ? TransactionSetup.GIVE_BACK : "";
        Object result;
        if (carrier != null && isCarried(definition)) {
            try (StatementCarrier.Cargo cargo =
                    carrier.carry(joined ? setup.borrow() : setup.begin(definition), last)) {
                result = work.run();
                send(cargo.isDelivered() ? "" : last);
            }
        } else {
            send(joined ? setup.borrow() : "");
            result = work.run();
            send(last);
        }
        if (joined && BoundaryParser.isCarried(definition)) {
            callbacks().lockedALedger();
        }
        return result;
    }

    /** Sets a savepoint. Running the result goes back to it, and counts the callbacks since as rolled back. */
    Runnable mark() {
        connection.execute("savepoint tallyport");
        Callbacks waiting = callbacks();
        Object savepoint = new Object();
        waiting.savepoint(savepoint);
        return () -> {
            waiting.savepointRollback(savepoint);
            connection.execute("rollback to savepoint tallyport; release savepoint tallyport");
        };
    }

    @Override
    public void commit(TransactionStatus status) {
        if (status.isRollbackOnly()) {
            // One that was asked for, as by a dry run, is no sign of trouble.
            if (!(status instanceof AbstractTransactionStatus known && known.isLocalRollbackOnly())) {
                listener.afterRollback(status, null);
            }
            host.commit(status);
            return;
        }
        try {
            host.commit(status);
        } catch (RuntimeException failure) {
            listener.afterCommit(status, failure);
            throw failure;
        }
        listener.afterCommit(status, null);
    }

    @Override
    public void rollback(TransactionStatus status) {
        listener.afterRollback(status, null);
        host.rollback(status);
    }
}
