package io.tallyport.bootstrap.database;

import io.tallyport.bootstrap.startup.StartupException;
import io.tallyport.bootstrap.startup.Welcome;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.core.env.Environment;

/** The configured PostgreSQL, checked; or, when none is configured, the embedded one, started. */
public final class Database implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Database.class);

    private final Login login;
    private final @Nullable EmbeddedPostgres embedded;

    private Database(Login login, @Nullable EmbeddedPostgres embedded) {
        this.login = login;
        this.embedded = embedded;
    }

    /** {@code share} allows using an embedded server that a running service has started. */
    static Database open(Environment environment, boolean share) {
        String url = environment.getProperty("spring.datasource.url", "");
        if (!url.isBlank()) {
            Login login = new Login(
                    url,
                    environment.getProperty("spring.datasource.username"),
                    environment.getProperty("spring.datasource.password"));
            login.check(DurationStyle.detectAndParse(environment.getRequiredProperty("tallyport.database.wait")));
            LOG.info("Using PostgreSQL at {}", login);
            return new Database(login, null);
        }
        Path dataDir = Welcome.dataDir(environment);
        EmbeddedPostgres embedded = EmbeddedPostgres.start(dataDir).orElse(null);
        if (embedded == null && !share) {
            throw new StartupException(
                    "The data directory " + dataDir
                            + " is in use by another Tallyport. Stop that one, or set TALLYPORT_DATA_DIR to another folder. Several services can share a database through SPRING_DATASOURCE_URL.");
        }
        Login server = EmbeddedPostgres.login(dataDir);
        // The user has the name of a host's default schema, which would otherwise come first in its search path.
        Login login = new Login(server.url() + "?currentSchema=public", server.user(), server.password());
        LOG.info("Using the embedded PostgreSQL in {}, at {}", dataDir, login);
        return new Database(login, embedded);
    }

    public Login login() {
        return login;
    }

    @Override
    public void close() throws IOException {
        if (embedded != null) {
            embedded.close();
        }
    }
}
