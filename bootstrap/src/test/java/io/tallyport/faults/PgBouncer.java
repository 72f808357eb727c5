package io.tallyport.faults;

import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Postgres;
import io.tallyport.support.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** PgBouncer in transaction mode, on loopback, in front of one database. */
final class PgBouncer implements AutoCloseable {
    final int port = Postgres.freePort();
    private final Process process;

    PgBouncer(Login database, int databasePort) throws IOException {
        Path folder = Postgres.scratch("pgbouncer");
        Path settings = Files.writeString(folder.resolve("pgbouncer.ini"), """
                [databases]
                postgres = host=127.0.0.1 port=%d user=%s password=%s
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = any
                pool_mode = transaction
                default_pool_size = 8
                server_round_robin = 1
                server_login_retry = 1
                ignore_startup_parameters = extra_float_digits
                """.formatted(
                        databasePort, database.user(), database.password(), port));
        List<String> command = new ArrayList<>(List.of(Programs.require("pgbouncer"), settings.toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.addAll(1, List.of("-u", "nobody"));
        }
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
