package io.tallyport.bootstrap.transaction;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.EntityManagerFactory;
import java.sql.Connection;
import java.sql.Savepoint;
import org.hibernate.Session;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.SavepointManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * The savepoint of one {@code NESTED} boundary in a host that uses Hibernate, whose manager has none.
 *
 * @param previous what the transaction had before, and gets back
 */
record JpaSavepoints(
        EntityManagerHolder holder,
        Session session,
        boolean wasDoomed,
        @Nullable SavepointManager previous) implements SavepointManager {
    static boolean areNeededBy(PlatformTransactionManager host) {
        return host instanceof JpaTransactionManager;
    }

    /** The host's manager can end what this returns, and goes on refusing savepoints to the host's own code. */
    static TransactionStatus begin(PlatformTransactionManager host, TransactionDefinition nested) {
        EntityManagerFactory factory = requireNonNull(((JpaTransactionManager) host).getEntityManagerFactory());
        EntityManagerHolder holder =
                (EntityManagerHolder) requireNonNull(TransactionSynchronizationManager.getResource(factory));
        Session session = holder.getEntityManager().unwrap(Session.class);
        setOn(
                holder,
                new JpaSavepoints(holder, session, session.getTransaction().getRollbackOnly(), (SavepointManager)
                        new DirectFieldAccessor(holder).getPropertyValue("savepointManager")));
        JpaTransactionManager willing = new JpaTransactionManager(factory);
        willing.setNestedTransactionAllowed(true);
        return willing.getTransaction(nested);
    }

    private static void setOn(EntityManagerHolder holder, @Nullable SavepointManager manager) {
        new DirectFieldAccessor(holder).setPropertyValue("savepointManager", manager);
    }

    /** The flush puts the outer part's pending changes before the savepoint, where a rollback leaves them. */
    @Override
    public Object createSavepoint() {
        session.flush();
        return session.doReturningWork(Connection::setSavepoint);
    }

    /** Clearing drops entities that hold what was just undone. */
    @Override
    public void rollbackToSavepoint(Object savepoint) {
        session.doWork(connection -> connection.rollback((Savepoint) savepoint));
        session.clear();
        if (!wasDoomed) {
            forgetFailure();
        }
    }

    @Override
    public void releaseSavepoint(Object savepoint) {
        setOn(holder, previous);
        session.doWork(connection -> connection.releaseSavepoint((Savepoint) savepoint));
    }

    /**
     * Any failure makes Hibernate mark the whole transaction for rollback, and JPA has no way to take that back once a
     * savepoint has undone the failure. A test on this fails if a Hibernate release moves the flag.
     */
    private void forgetFailure() {
        if (session.getTransaction().getRollbackOnly()) {
            Object transaction = session.unwrap(SessionImplementor.class)
                    .getJdbcCoordinator()
                    .getLogicalConnection()
                    .getPhysicalJdbcTransaction();
            new DirectFieldAccessor(transaction)
                    .setPropertyValue("status", org.hibernate.resource.transaction.spi.TransactionStatus.ACTIVE);
        }
    }
}
