package io.tallyport.faults;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tallyport.bootstrap.database.EmbeddedPostgres;
import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Postgres;
import io.tallyport.support.Programs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.util.FileSystemUtils;

/** The PostgreSQL behind a cluster: a primary, and for a failover a standby. They take the two places in the nodes' URL in turn. */
final class Servers implements AutoCloseable {
    private record Server(
            Path dataDir,
            EmbeddedPostgres process,
            @Nullable PgBouncer bouncer,
            Login login,
            int port) {
        void close() throws IOException {
            process.close();
            if (bouncer != null) {
                bouncer.close();
            }
        }
    }

    private final boolean pgbouncer;
    private final AtomicReferenceArray<@Nullable Server> places = new AtomicReferenceArray<>(2);
    private volatile int primary;

    Servers(boolean pgbouncer) throws IOException {
        this.pgbouncer = pgbouncer;
        places.set(0, start(Postgres.scratch("faults")));
    }

    private Server start(Path dataDir) throws IOException {
        EmbeddedPostgres process = EmbeddedPostgres.start(dataDir).orElseThrow();
        Login login = EmbeddedPostgres.login(dataDir);
        PgBouncer bouncer = pgbouncer ? new PgBouncer(login, portOf(login)) : null;
        return new Server(dataDir, process, bouncer, login, bouncer == null ? portOf(login) : bouncer.port);
    }

    static int portOf(Login login) {
        return URI.create(login.url().substring("jdbc:".length())).getPort();
    }

    /** Where nodes reach the server in one place. Empty if there is none. */
    OptionalInt port(int place) {
        Server server = places.get(place);
        return server == null ? OptionalInt.empty() : OptionalInt.of(server.port());
    }

    int primaryPlace() {
        return primary;
    }

    Login login() {
        return requireNonNull(places.get(primary)).login();
    }

    /** Kills the primary and all its children at once. Its supervisor, in this JVM, starts it again. */
    void kill() {
        try {
            Path pidFile = requireNonNull(places.get(primary)).dataDir().resolve("postgres/postmaster.pid");
            ProcessHandle server = ProcessHandle.of(
                            Long.parseLong(Files.readAllLines(pidFile).get(0)))
                    .orElseThrow();
            List<ProcessHandle> children = server.children().toList();
            server.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void awaitPrimary() {
        await().atMost(Duration.ofMinutes(2))
                .ignoreExceptions()
                .until(() -> Postgres.sql(login()).queryForObject("select true", Boolean.class));
    }

    /** Copies the running primary, and returns once that answers no commit before the copy has it. */
    void addSynchronousStandby() throws IOException, SQLException {
        Server source = requireNonNull(places.get(primary));
        Path copy = Postgres.scratch("faults");
        try (Connection connection = source.login().unpooled().getConnection()) {
            JdbcTemplate sql = new JdbcTemplate(new SingleConnectionDataSource(connection, true));
            sql.execute("select pg_create_physical_replication_slot('standby', true)");
            sql.execute("select pg_backup_start('standby', true)");
            // Files may vanish while they are copied, and recovery puts that right.
            Programs.run(
                    Map.of(),
                    "sh",
                    "-c",
                    "cp -a \"$0\"/postgres \"$0\"/postgres.password \"$1\"; rm -r \"$1\"/postgres/postmaster.pid \"$1\"/postgres/pg_replslot/*",
                    source.dataDir().toString(),
                    copy.toString());
            Files.writeString(
                    copy.resolve("postgres/backup_label"),
                    sql.queryForObject("select labelfile from pg_backup_stop(false)", String.class));
            Files.createFile(copy.resolve("postgres/standby.signal"));
            Files.writeString(
                    copy.resolve("postgres/postgresql.auto.conf"),
                    "primary_slot_name = 'standby'\nprimary_conninfo = 'host=127.0.0.1 port=%d user=%s password=%s'\n"
                            .formatted(
                                    portOf(source.login()),
                                    source.login().user(),
                                    source.login().password()));
            places.set(1 - primary, start(copy));
            sql.execute("alter system set synchronous_standby_names = '*'");
            sql.execute("select pg_reload_conf()");
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> sql.queryForObject(
                            "select count(*) = 1 from pg_stat_replication where sync_state = 'sync' and state = 'streaming'",
                            Boolean.class));
        }
    }

    /** Gives up the primary that was killed, with whatever only it had. */
    void promoteStandby() throws IOException {
        Server lost = requireNonNull(places.getAndSet(primary, null));
        lost.close();
        FileSystemUtils.deleteRecursively(lost.dataDir());
        primary = 1 - primary;
        assertThat(Postgres.sql(login()).queryForObject("select pg_promote()", Boolean.class))
                .isTrue();
    }

    @Override
    public void close() throws IOException {
        for (int place = 0; place < places.length(); place++) {
            Server server = places.getAndSet(place, null);
            if (server != null) {
                server.close();
            }
        }
    }
}
