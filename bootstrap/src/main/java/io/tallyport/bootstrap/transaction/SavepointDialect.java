package io.tallyport.bootstrap.transaction;

import jakarta.persistence.EntityManager;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import org.hibernate.Session;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.orm.jpa.vendor.HibernateJpaDialect;
import org.springframework.transaction.SavepointManager;
import org.springframework.transaction.TransactionDefinition;

/** Gives Hibernate transactions the savepoints that {@code NESTED} needs, and the common set-up. */
final class SavepointDialect extends HibernateJpaDialect {
    private static final long serialVersionUID = 1L;
    private final transient TransactionSetup setup;

    SavepointDialect(TransactionSetup setup) {
        this.setup = setup;
    }

    @Override
    public Object beginTransaction(EntityManager entityManager, TransactionDefinition definition) throws SQLException {
        TransactionSetup.Deferred deferred = new TransactionSetup.Deferred(definition);
        Object hibernateData = super.beginTransaction(entityManager, deferred);
        Session session = entityManager.unwrap(Session.class);
        session.doWork(connection -> setup.apply(connection, deferred));
        return new Savepoints(session, hibernateData);
    }

    @Override
    public void cleanupTransaction(@Nullable Object data) {
        super.cleanupTransaction(data instanceof Savepoints savepoints ? savepoints.hibernateData : data);
    }

    private record Savepoints(Session session, Object hibernateData) implements SavepointManager {
        private record Mark(Savepoint savepoint, boolean wasDoomed) {}

        /** The flush puts the outer part's pending changes before the savepoint, where a rollback leaves them. */
        @Override
        public Object createSavepoint() {
            session.flush();
            return new Mark(
                    session.doReturningWork(Connection::setSavepoint),
                    session.getTransaction().getRollbackOnly());
        }

        /** Clearing drops entities that hold what was just undone. */
        @Override
        public void rollbackToSavepoint(Object mark) {
            session.doWork(connection -> connection.rollback(((Mark) mark).savepoint()));
            session.clear();
            if (!((Mark) mark).wasDoomed()) {
                forgetFailure();
            }
        }

        @Override
        public void releaseSavepoint(Object mark) {
            session.doWork(connection -> connection.releaseSavepoint(((Mark) mark).savepoint()));
        }

        /**
         * Any failure makes Hibernate mark the whole transaction for rollback, and JPA has no way to take that back once
         * a savepoint has undone the failure. A test on this fails if a Hibernate release moves the flag.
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
}
