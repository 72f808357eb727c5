package io.tallyport.jpa.support;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Coded;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hibernate.LockMode;
import org.hibernate.StatelessSession;
import org.hibernate.query.ParameterMetadata;
import org.hibernate.query.SelectionQuery;
import org.hibernate.query.spi.QueryParameterImplementor;
import org.hibernate.query.spi.SqmQuery;
import org.jspecify.annotations.Nullable;

/**
 * A query whose optional filters are left out of the statement when they are not used.
 *
 * @param <T> a result row
 */
@Internal
public final class Jpql<T> {
    private final Sessions sessions;
    private final Class<T> type;
    private final StringBuilder text;
    private final Map<String, Object> parameters = new HashMap<>();
    private int limit = -1;

    Jpql(Sessions sessions, Class<T> type, String text) {
        this.sessions = sessions;
        this.type = type;
        this.text = new StringBuilder(text);
    }

    public Jpql<T> with(String name, Object value) {
        parameters.put(name, value);
        return this;
    }

    public Jpql<T> withTexts(String name, Collection<String> values) {
        return with(name, values.toArray(String[]::new));
    }

    public Jpql<T> withNumbers(String name, Collection<Long> values) {
        return with(name, values.toArray(Long[]::new));
    }

    /** Adds a condition, unless its parameter is null. */
    public Jpql<T> and(String condition, String name, @Nullable Object value) {
        return value == null
                ? this
                : with(
                                name,
                                value instanceof Record id
                                        ? id.toString()
                                        : value instanceof Coded coded ? coded.code() : value)
                        .andIf(true, condition);
    }

    /** PostgreSQL plans a statement with an array anew at each call, so one value is compared plainly. */
    public Jpql<T> andAmong(String path, Collection<String> values) {
        return values.size() == 1
                ? and(path + " = :among", "among", values.iterator().next())
                : withTexts("among", values).andIf(true, "is_among(" + path + ", :among)");
    }

    public Jpql<T> andIf(boolean wanted, String condition) {
        return wanted ? then("and " + condition) : this;
    }

    public Jpql<T> then(String clause) {
        text.append(' ').append(clause);
        return this;
    }

    public Jpql<T> limit(int rows) {
        limit = rows;
        return this;
    }

    public List<T> list() {
        return sessions.read(session -> {
            SelectionQuery<T> query = prepare(session);
            return (limit < 0 ? query : query.setMaxResults(limit)).getResultList();
        });
    }

    /** Locks the rows until the transaction ends. */
    public List<T> locked() {
        return sessions.write(session -> prepare(session)
                .setHibernateLockMode(LockMode.PESSIMISTIC_WRITE)
                .getResultList());
    }

    /** Hibernate takes a function's last argument for a possible list, and keeps no translation of a query that has one. */
    private SelectionQuery<T> prepare(StatelessSession session) {
        SelectionQuery<T> query = session.createSelectionQuery(text.toString(), type);
        ParameterMetadata declared = ((SqmQuery<?>) query).getParameterMetadata();
        parameters.forEach((name, value) -> {
            if (!(value instanceof Collection)
                    && declared.getQueryParameter(name) instanceof QueryParameterImplementor<?> single) {
                single.disallowMultiValuedBinding();
            }
            query.setParameter(name, value);
        });
        return query;
    }

    public Optional<T> first() {
        return list().stream().findFirst();
    }

    public <R> List<R> list(Function<T, R> mapper) {
        return list().stream().map(mapper).toList();
    }

    /** Rows of an account and a figure, which may be null. */
    public static Map<String, BigDecimal> byAccount(Jpql<Object[]> query) {
        return pairs(query, String.class, BigDecimal.class);
    }

    /** Rows of a key and a value, without those whose value is null. */
    public static <K, V> Map<K, V> pairs(Jpql<Object[]> query, Class<K> key, Class<V> value) {
        return query.list().stream()
                .filter(row -> row[1] != null)
                .collect(Collectors.toMap(row -> key.cast(row[0]), row -> value.cast(row[1])));
    }
}
