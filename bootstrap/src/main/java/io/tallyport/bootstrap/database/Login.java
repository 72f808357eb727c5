package io.tallyport.bootstrap.database;

import io.tallyport.bootstrap.startup.StartupException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Where a database is, and who we are there. */
public record Login(
        String url, @Nullable String user, @Nullable String password) {
    private static final Logger LOG = LoggerFactory.getLogger(Login.class);
    private static final int OLDEST_VERSION = 15;

    /** The driver's setting for a URL with several hosts. The URL's own wins. */
    static final String HOST_CHOICE = "targetServerType";

    static final String PREFER_PRIMARY = "preferPrimary";

    /** For the present transaction, lifts the limits that a role or a database may set: copies and migrations take long. */
    static final String NO_TIMEOUTS =
            "set local statement_timeout = 0; set local lock_timeout = 0; set local idle_in_transaction_session_timeout = 0;"
                    + " select set_config(name, '0', true) from pg_settings where name = 'transaction_timeout'";

    /** Connections outside the pool, for migrations and copies, which may take long. */
    public DataSource unpooled() {
        DriverManagerDataSource source = new DriverManagerDataSource(url);
        source.setUsername(user);
        source.setPassword(password);
        Properties properties = new Properties();
        properties.setProperty("loginTimeout", "5");
        properties.setProperty(HOST_CHOICE, PREFER_PRIMARY);
        source.setConnectionProperties(properties);
        return source;
    }

    /** Waits a while for a server that is starting, and explains one that will not do. */
    void check(Duration patience) {
        if (!url.startsWith("jdbc:postgresql:")) {
            throw new StartupException("SPRING_DATASOURCE_URL must look like jdbc:postgresql://HOST:5432/DATABASE.");
        }
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            try (Connection connection = unpooled().getConnection()) {
                checkServer(connection);
                return;
            } catch (SQLException e) {
                boolean mayBeStarting = "08001".equals(e.getSQLState()) || "57P03".equals(e.getSQLState());
                if (!mayBeStarting || deadline - System.nanoTime() <= 0) {
                    throw new StartupException(explain(e), e);
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(250));
            }
        }
    }

    /** Explains a host's database that will not do. */
    static void check(DataSource dataSource) {
        try (Connection connection = dataSource.getConnection()) {
            String product = connection.getMetaData().getDatabaseProductName();
            if (!product.equals("PostgreSQL")) {
                throw new StartupException(
                        "Tallyport needs PostgreSQL, and the application's DataSource is " + product + ".");
            }
            new Login(connection.getMetaData().getURL(), null, null).checkServer(connection);
        } catch (SQLException e) {
            throw new StartupException(
                    "Tallyport cannot connect through the application's DataSource: " + e.getMessage(), e);
        }
    }

    private void checkServer(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet settings =
                        statement.executeQuery("select current_setting('server_encoding'), current_setting('fsync')")) {
            settings.next();
            checkServer(
                    connection.getMetaData().getDatabaseMajorVersion(), settings.getString(1), settings.getString(2));
        }
    }

    /** Why no connection could be made, and what to do about it. */
    public String explain(SQLException refused) {
        String cause = String.valueOf(refused.getMessage()).replace(url, toString());
        return "Tallyport cannot connect to PostgreSQL at " + this + ": " + cause
                + (cause.contains("unsupported startup parameter")
                        ? ". PgBouncer does not pass currentSchema or options on. Take them out of the URL, and choose the schema with ALTER ROLE name SET search_path = schema."
                        : " Check that the server is running and that SPRING_DATASOURCE_URL, _USERNAME and _PASSWORD are right, or unset the URL to use the embedded database.");
    }

    /** Throws unless a server with these settings will do. */
    public void checkServer(int version, String encoding, String fsync) {
        if (version < OLDEST_VERSION) {
            throw new StartupException(
                    "The server at " + this + " is PostgreSQL " + version + ", and Tallyport needs " + OLDEST_VERSION
                            + " or later. Upgrade it, or unset SPRING_DATASOURCE_URL to use the embedded database.");
        }
        if (!encoding.equals("UTF8")) {
            throw new StartupException(
                    "The database at " + this + " has the encoding " + encoding
                            + ". Tallyport needs one created with ENCODING 'UTF8', so that all text comes back as it was sent.");
        }
        if (!fsync.equals("on")) {
            LOG.warn("The server at {} has fsync off: a power cut can lose transfers that were answered", this);
        }
    }

    /** The URL without its parameters or user, which may hold a password. */
    @Override
    public String toString() {
        return url.replaceFirst("\\?.*", "").replaceFirst("//.*@", "//");
    }
}
