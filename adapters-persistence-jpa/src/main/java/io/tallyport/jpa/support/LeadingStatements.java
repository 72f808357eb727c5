package io.tallyport.jpa.support;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.boundary.WaitingStatements;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import org.jspecify.annotations.Nullable;

/** Sends a boundary's set-up in the round trip of its first query. Hibernate sees that query's result alone. */
final class LeadingStatements {
    private LeadingStatements() {}

    /** The connection itself, unless something waits. */
    static Connection on(Connection connection) {
        return !WaitingStatements.hasFirst()
                ? connection
                : proxy(Connection.class, (self, method, arguments) -> {
                    if (!method.getName().equals("prepareStatement") || !WaitingStatements.hasFirst()) {
                        return call(connection, method, arguments);
                    }
                    String first = WaitingStatements.takeFirst();
                    if (((String) arguments[0]).startsWith("select ")) {
                        arguments[0] = first + "; " + arguments[0];
                        return skipping(first.split(";", -1).length, (PreparedStatement)
                                requireNonNull(call(connection, method, arguments)));
                    }
                    try (PreparedStatement alone = connection.prepareStatement(first)) {
                        alone.execute();
                    }
                    return call(connection, method, arguments);
                });
    }

    private static PreparedStatement skipping(int results, PreparedStatement statement) {
        return proxy(PreparedStatement.class, (self, method, arguments) -> {
            if (!method.getName().equals("executeQuery")) {
                return call(statement, method, arguments);
            }
            statement.execute();
            for (int i = 0; i < results; i++) {
                statement.getMoreResults();
            }
            return statement.getResultSet();
        });
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(
                LeadingStatements.class.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) -> method.getName().equals("equals")
                        ? self == arguments[0]
                        : handler.invoke(self, method, arguments)));
    }

    private static @Nullable Object call(Object target, Method method, Object[] arguments) throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw requireNonNull(e.getCause());
        }
    }
}
