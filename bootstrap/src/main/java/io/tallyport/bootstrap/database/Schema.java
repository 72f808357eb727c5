package io.tallyport.bootstrap.database;

import io.tallyport.bootstrap.startup.StartupException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import javax.sql.DataSource;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** Where the ledger's tables are. An empty name is the connection's own schema. */
record Schema(String name) {
    Schema {
        if (!name.matches("((?!pg_)[a-z_][a-z0-9_]{0,62})?")) {
            throw new StartupException(
                    "tallyport.schema must be at most 63 of a-z 0-9 _, and not start with a digit or pg_.");
        }
    }

    static Schema of(Environment environment) {
        return new Schema(environment.getProperty("tallyport.schema", ""));
    }

    /** A table's name for SQL. */
    String table(String table) {
        return name.isEmpty() ? table : quoted() + "." + table;
    }

    /** Whether anything has been stored since the tables were made. */
    boolean holdsData(JdbcTemplate connection) {
        return Boolean.TRUE.equals(connection.queryForObject(
                "select exists (select from " + table("ledgers")
                        + " where sequence > 0 or id <> 'main') or exists (select from " + table("api_keys") + ")",
                Boolean.class));
    }

    /** Creates it unless it exists, so that a role which was given its schema needs no right to make one. */
    void create(JdbcTemplate connection) {
        if (name.isEmpty()
                || connection.queryForObject("select to_regnamespace(?)::text", String.class, quoted()) != null) {
            return;
        }
        String before = connection.queryForObject("select current_schema()", String.class);
        connection.execute("create schema " + quoted());
        if (before != null && name.equals(connection.queryForObject("select current_schema()", String.class))) {
            throw new StartupException(
                    "The schema " + name
                            + " would come first in the search_path of this database role, so the application's own queries would find the ledger's tables. Set tallyport.schema to another name.");
        }
    }

    /**
     * Connections that are always in a transaction whose search path is this schema, for SQL that names none. The path
     * ends with each transaction, so it cannot leak into a pool or through PgBouncer.
     */
    DataSource first(DataSource source) {
        return name.isEmpty() ? source : pinned(source, searchPath());
    }

    /** Like {@link #first}, and free of the timeouts that a role may have, for migrations. */
    DataSource firstAndUnhurried(DataSource source) {
        return pinned(source, searchPath() + Login.NO_TIMEOUTS);
    }

    private String searchPath() {
        return name.isEmpty() ? "" : "set local search_path = " + quoted() + "; ";
    }

    private DataSource pinned(DataSource source, String settings) {
        return new DelegatingDataSource(source) {
            @Override
            public Connection getConnection() throws SQLException {
                return pinned(source.getConnection(), settings);
            }
        };
    }

    private Connection pinned(Connection connection, String settings) throws SQLException {
        connection.setAutoCommit(false);
        pin(connection, settings);
        return (Connection) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                    try {
                        if (method.getName().equals("close") && !connection.isClosed() && !connection.getAutoCommit()) {
                            connection.rollback();
                        }
                        Object result = method.invoke(connection, arguments);
                        if (List.of("commit", "rollback").contains(method.getName())) {
                            pin(connection, settings);
                        }
                        return result;
                    } catch (InvocationTargetException e) {
                        throw e.getTargetException();
                    }
                });
    }

    private static void pin(Connection connection, String settings) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(settings);
        }
    }

    private String quoted() {
        return "\"" + name + "\"";
    }
}
