package io.tallyport.model;

import static java.util.Objects.requireNonNull;

import io.tallyport.support.Adapter;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import java.util.Properties;
import java.util.function.BiFunction;

/** PostgreSQL's driver, under the pool, with a hook before every statement and commit. */
public final class FaultyDriver extends org.postgresql.Driver {
    /** The connection property that says whose connection it is. */
    static final String ADAPTER = "simulated";

    private static volatile BiFunction<Adapter, Boolean, Optional<Mishap>> hook = (adapter, commit) -> Optional.empty();

    /** What can happen to one statement or commit. */
    enum Mishap {
        /** An error that is worth another try. */
        CONFLICT,
        /** One that is not. */
        ERROR,
        CUT_BEFORE,
        CUT_AFTER
    }

    /** The hook runs on the thread that is about to send, and is told whether that is a commit. */
    static void ask(BiFunction<Adapter, Boolean, Optional<Mishap>> beforeSending) {
        hook = beforeSending;
    }

    @Override
    public Connection connect(String url, Properties properties) throws SQLException {
        Connection real = requireNonNull(super.connect(url, properties));
        return (Connection) watch(Adapter.valueOf(properties.getProperty(ADAPTER)), real, real, Connection.class);
    }

    private static Object watch(Adapter adapter, Connection connection, Object target, Class<?> type) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            boolean commit = method.getName().equals("commit");
            Mishap mishap = commit || method.getName().startsWith("execute")
                    ? hook.apply(adapter, commit).orElse(null)
                    : null;
            if (mishap == Mishap.CONFLICT || mishap == Mishap.ERROR) {
                fail(connection, mishap == Mishap.CONFLICT ? "40001" : "P0001", commit);
            } else if (mishap == Mishap.CUT_BEFORE) {
                throw cut(connection);
            }
            Object result;
            try {
                result = method.invoke(target, arguments);
            } catch (InvocationTargetException thrown) {
                throw thrown.getCause();
            }
            if (mishap == Mishap.CUT_AFTER) {
                throw cut(connection);
            }
            return result instanceof Statement && target == connection
                    ? watch(adapter, connection, result, method.getReturnType())
                    : result;
        });
    }

    /** PostgreSQL itself raises the error, so its transaction is aborted. A commit that fails has rolled back. */
    private static void fail(Connection connection, String state, boolean commit) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("do $$ begin raise 'simulated' using errcode = '" + state + "'; end $$");
        } finally {
            if (commit) {
                connection.rollback();
            }
        }
    }

    private static SQLException cut(Connection connection) throws SQLException {
        connection.abort(Runnable::run);
        return new SQLException("The connection was cut by the simulation", "08006");
    }
}
