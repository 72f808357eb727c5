package io.tallyport.jpa;

import io.tallyport.domain.ledger.LedgerId;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.function.Function;
import org.hibernate.Session;
import org.hibernate.StatelessSession;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.stereotype.Component;

/**
 * Hands out a {@link StatelessSession} on the present transaction's connection.
 *
 * <p>Ledger data goes through no persistence context. One would return the old state of an entity that was loaded
 * before the ledger was locked, and would grow through a long report.
 */
@Component
class Sessions {
    private static final String PROPERTY = Sessions.class.getName();
    private final EntityManager entityManager;

    Sessions(EntityManagerFactory factory) {
        this.entityManager = SharedEntityManagerCreator.createSharedEntityManager(factory);
    }

    StatelessSession current() {
        Session parent = entityManager.unwrap(Session.class);
        if (parent.getProperties().get(PROPERTY) instanceof StatelessSession opened) {
            return opened;
        }
        // It shares the parent's transaction and timeout, and is closed with it.
        StatelessSession session = parent.statelessWithOptions().connection().open();
        parent.setProperty(PROPERTY, session);
        return session;
    }

    /** A query that has a {@code :ledger} parameter, as every query on a ledger's data does. */
    <T> Jpql<T> select(Class<T> type, LedgerId ledger, String jpql) {
        return new Jpql<>(current(), type, jpql).with("ledger", ledger.value());
    }

    <T> void insert(List<T> records, Function<T, Object> entity) {
        current().insertMultiple(records.stream().map(entity).toList());
    }

    <T> void update(List<T> records, Function<T, Object> entity) {
        current().updateMultiple(records.stream().map(entity).toList());
    }
}
