package io.tallyport.faults;

import static org.awaitility.Awaitility.await;

import io.tallyport.bootstrap.database.EmbeddedPostgres;
import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Adapter;
import io.tallyport.support.Cleanup;
import io.tallyport.support.Jar;
import io.tallyport.support.Postgres;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.UnaryOperator;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** A PostgreSQL of its own, and a node for each adapter, started together on its empty schema. */
final class Cluster implements AutoCloseable {
    static final int POOL = 4;
    static final int QUEUE = 500;

    final List<Jar> nodes = new ArrayList<>();
    final List<Wire> wires = new ArrayList<>();
    final Login database;
    private final Path dataDir = Postgres.scratch("faults");
    private final Deque<AutoCloseable> parts = new ConcurrentLinkedDeque<>();

    Cluster(List<Adapter> adapters, boolean pgbouncer, UnaryOperator<Jar> customise) throws IOException {
        Cleanup.atExit(this);
        parts.push(EmbeddedPostgres.start(dataDir).orElseThrow());
        database = EmbeddedPostgres.login(dataDir);
        int port = URI.create(database.url().substring("jdbc:".length())).getPort();
        if (pgbouncer) {
            PgBouncer bouncer = new PgBouncer(database, port);
            parts.push(bouncer);
            port = bouncer.port;
        }
        for (Adapter adapter : adapters) {
            Wire wire = new Wire(port);
            Login login = new Login(
                    "jdbc:postgresql://127.0.0.1:" + wire.port() + "/postgres?sslmode=disable"
                            + (pgbouncer ? "&prepareThreshold=0" : ""),
                    database.user(),
                    database.password());
            Jar node = customise.apply(new Jar(adapter)
                    .on(login)
                    .withOptions(
                            Jar.QUICK_START,
                            "-Dspring.datasource.hikari.maximum-pool-size=" + POOL,
                            "-Dtallyport.writer.queue-size=" + QUEUE));
            wires.add(wire);
            nodes.add(node.launch());
            parts.push(wire);
            parts.push(node::kill);
        }
        nodes.forEach(Jar::awaitReady);
    }

    /** Kills the server and all its children at once. Its supervisor, in this JVM, starts it again. */
    void killPostgres() throws IOException {
        ProcessHandle server = ProcessHandle.of(
                        Long.parseLong(Files.readAllLines(dataDir.resolve("postgres/postmaster.pid"))
                                .get(0)))
                .orElseThrow();
        List<ProcessHandle> children = server.children().toList();
        server.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    void awaitPostgres() {
        await().atMost(Duration.ofMinutes(2))
                .ignoreExceptions()
                .until(() -> Postgres.sql(database).queryForObject("select true", Boolean.class));
    }

    /** Runs a locking statement, and keeps its lock until the connection is closed. */
    Connection holding(String statement) throws SQLException {
        Connection connection = database.unpooled().getConnection();
        connection.setAutoCommit(false);
        new JdbcTemplate(new SingleConnectionDataSource(connection, true)).execute(statement);
        return connection;
    }

    @Override
    public void close() {
        for (AutoCloseable part = parts.poll(); part != null; part = parts.poll()) {
            try {
                part.close();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
