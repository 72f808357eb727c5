package io.tallyport.jpa.support;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.LedgerId;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javax.sql.DataSource;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.SharedSessionContract;
import org.hibernate.StatelessSession;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.support.SQLExceptionSubclassTranslator;
import org.springframework.orm.jpa.hibernate.HibernateExceptionTranslator;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Runs work in a session of its own on the present transaction's connection, whichever manager began it.
 *
 * <p>No persistence context outlives a call. One that did would return the old state of an entity that was loaded before
 * the ledger was locked, would grow through a long report, and would outlive a rollback to a savepoint.
 */
@Internal
public final class Sessions implements AutoCloseable {
    private final SessionFactory factory;
    private final boolean ownsFactory;

    /** It also puts what is left of the transaction's timeout on each statement. */
    private final DataSource connections;

    private final HibernateExceptionTranslator translator = new HibernateExceptionTranslator();

    public Sessions(SessionFactory factory, boolean ownsFactory, DataSource dataSource) {
        this.ownsFactory = ownsFactory;
        this.factory = factory;
        this.connections = new TransactionAwareDataSourceProxy(dataSource);
        translator.setJdbcExceptionTranslator(new SQLExceptionSubclassTranslator());
    }

    public <T> T read(Function<StatelessSession, T> work) {
        return inSession(false, work);
    }

    /** For work that writes or locks. It asks the connection whether there is a transaction, so no wiring can leave that out. */
    public <T> T write(Function<StatelessSession, T> work) {
        return inSession(true, work);
    }

    /** For a repository, which needs an {@code EntityManager}. */
    <T> T withEntityManager(boolean writes, Function<Session, T> work) {
        return inSession(
                writes,
                connection -> factory.withOptions().connection(connection).openSession(),
                work);
    }

    private <T> T inSession(boolean writes, Function<StatelessSession, T> work) {
        return inSession(
                writes,
                connection ->
                        factory.withStatelessOptions().connection(connection).openStatelessSession(),
                work);
    }

    private <S extends SharedSessionContract, T> T inSession(
            boolean writes, Function<Connection, S> open, Function<S, T> work) {
        try (Connection connection = connections.getConnection();
                S session = open.apply(LeadingStatements.on(connection))) {
            if (writes) {
                if (!TransactionSynchronizationManager.isActualTransactionActive() || connection.getAutoCommit()) {
                    throw new IllegalStateException(Writes.NEEDS_A_TRANSACTION);
                }
                // Hibernate writes only in a transaction that it knows of. This sends nothing; the boundary ends it.
                session.beginTransaction();
            }
            return work.apply(session);
        } catch (SQLException e) {
            throw new CannotGetJdbcConnectionException("The transaction's connection cannot be used", e);
        } catch (PersistenceException e) {
            throw requireNonNullElse(translator.translateExceptionIfPossible(e), e);
        }
    }

    /** A query that has a {@code :ledger} parameter, as every query on a ledger's data does. */
    public <T> Jpql<T> select(Class<T> type, LedgerId ledger, String jpql) {
        return select(type, jpql).with("ledger", ledger.value());
    }

    public <T> Jpql<T> select(Class<T> type, String jpql) {
        return new Jpql<>(this, type, jpql);
    }

    /** An insert, update or delete in JPQL, with alternating names and values. Returns how many rows it changed. */
    public int change(String jpql, @Nullable Object... parameters) {
        return write(session -> {
            org.hibernate.query.MutationQuery statement = session.createMutationQuery(jpql);
            for (int i = 0; i < parameters.length; i += 2) {
                statement.setParameter((String) parameters[i], parameters[i + 1]);
            }
            return statement.executeUpdate();
        });
    }

    /** Waits for the lock of this name in the ledger, and keeps it until the transaction ends. */
    public void lock(String name, LedgerId ledger) {
        write(session -> session.createSelectionQuery("select advisory_lock(:name)", Boolean.class)
                .setParameter("name", "/" + name + "/" + ledger)
                .getSingleResult());
    }

    public <T> void insert(List<T> records, Function<T, Object> entity) {
        store(records, entity, StatelessSession::insertMultiple);
    }

    public <T> void update(List<T> records, Function<T, Object> entity) {
        store(records, entity, StatelessSession::updateMultiple);
    }

    private <T> void store(
            List<T> records, Function<T, Object> entity, BiConsumer<StatelessSession, List<?>> statement) {
        write(session -> {
            statement.accept(session, records.stream().map(entity).toList());
            return true;
        });
    }

    @Override
    public void close() {
        if (ownsFactory) {
            factory.close();
        }
    }
}
