package io.tallyport.support;

import io.tallyport.bootstrap.database.EmbeddedPostgres;
import io.tallyport.bootstrap.database.Login;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.FileSystemUtils;

/** The tests' server: an embedded one, or the database that {@code -Dtallyport.test.url} names. */
public final class Postgres {
    private static final String GIVEN = System.getProperty("tallyport.test.url", "");
    private static @Nullable Login embedded;

    private Postgres() {}

    public static boolean isGiven() {
        return !GIVEN.isEmpty();
    }

    /** The given database as it is, so that its schema can be distributed; otherwise a new one. */
    public static Login forSuite() {
        return isGiven() ? new Login(GIVEN, null, null) : fresh();
    }

    /** A new, empty database on the embedded server. */
    public static Login fresh() {
        String name = "t" + UUID.randomUUID().toString().replace("-", "");
        Login server = embedded();
        sql(server).execute("create database " + name);
        return new Login(server.url().replaceFirst("/postgres$", "/" + name), server.user(), server.password());
    }

    public static JdbcTemplate sql(Login login) {
        return new JdbcTemplate(login.unpooled());
    }

    public static synchronized Login embedded() {
        if (embedded == null) {
            Path dataDir = scratch("postgres");
            EmbeddedPostgres server = EmbeddedPostgres.start(dataDir).orElseThrow();
            embedded = EmbeddedPostgres.login(dataDir);
            Cleanup.atExit(server);
        }
        return embedded;
    }

    /** A folder that is deleted when the tests end. */
    public static Path scratch(String name) {
        try {
            Path folder = Files.createTempDirectory("tallyport-" + name);
            folder.toFile().setExecutable(true, false);
            Cleanup.atExit(() -> FileSystemUtils.deleteRecursively(folder));
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
