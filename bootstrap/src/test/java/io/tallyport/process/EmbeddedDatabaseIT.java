package io.tallyport.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import io.tallyport.bootstrap.database.EmbeddedPostgres;
import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Cleanup;
import io.tallyport.support.Jar;
import io.tallyport.support.Node;
import io.tallyport.support.Postgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** One data directory through its whole life, since each start takes seconds. */
@Tag("slow")
class EmbeddedDatabaseIT {
    private static final String MAIN = "/v1/ledgers/main";
    private static final int ROWS = 30_000;

    @Test
    void dataSurvivesAKillAndMovesToAnotherServerByBackup() throws Exception {
        Jar service = new Jar(Adapter.MYBATIS)
                .withOptions(Jar.QUICK_START)
                .with("TALLYPORT_ADMIN_KEY", null)
                .with("TALLYPORT_WEBHOOKS_ALLOWED_HOSTS", "127.0.0.1")
                .start();
        Path data = service.folder().resolve("data");
        Api api = service.api().withKey(generatedKey(service, data)).under(MAIN);
        assertDurableAndLocked(EmbeddedPostgres.login(data));
        Jar second = new Jar(Adapter.MYBATIS)
                .withOptions(Jar.QUICK_START)
                .with("TALLYPORT_DATA_DIR", data.toString())
                .launch();
        assertThat(second.exitCode()).isEqualTo(1);
        assertThat(second.log()).contains("is in use by another Tallyport").doesNotContain("\tat ");

        api.open("alice", "100");
        int receiverPort = Postgres.freePort();
        api.post("/webhooks", "{'url':'http://127.0.0.1:" + receiverPort + "/','types':['account.opened']}")
                .is(201);
        api.open("bob", "0");
        byte[] file = ("from,to,amount\n" + "world:USD,bob,1\n".repeat(ROWS)).getBytes(UTF_8);
        String cutShort = "/imports/"
                + api.send("POST", "/imports/transfers", file).is(202).text("id");
        await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(20))
                .until(() -> !api.get(cutShort).text("posted").equals("0"));

        // The worst case: PostgreSQL outlives the service, and a migration has committed but holds its lock unrecorded.
        service.kill();
        Postgres.sql(EmbeddedPostgres.login(data))
                .execute("update databasechangeloglock set locked = true; delete from databasechangelog");
        CompletableFuture<String> delivered = receiveOnce(receiverPort);
        service.with("SPRING_PROFILES_ACTIVE", "jpa").start();

        assertThat(service.log()).contains("with the mybatis adapter", "with the jpa adapter");
        JsonNode rerun = api.importFile("transfers", file).json();
        assertThat(rerun.get("replayed").asInt())
                .isBetween(1, ROWS - 1)
                .isEqualTo(ROWS - rerun.get("posted").asInt());
        assertThat(List.of(api.balance("alice"), api.balance("bob"))).containsExactly("100.00", ROWS + ".00");
        await().atMost(Duration.ofMinutes(1))
                .until(() -> api.get(cutShort).text("status").equals("interrupted"));
        assertThat(delivered.get(1, TimeUnit.MINUTES)).contains("\"id\":\"bob\"");

        moveByBackup(service, data, api.get("/verification").is(200).body());
    }

    private static String generatedKey(Jar service, Path data) throws IOException {
        Path file = data.resolve("admin.key");
        String key = Files.readString(file).strip();
        await().until(() -> service.log().contains("admin.key"));
        assertThat(service.log()).doesNotContain(key);
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo("rw-------");
        }
        return key;
    }

    private static void assertDurableAndLocked(Login login) {
        assertThat(Stream.of("server_version", "fsync", "synchronous_commit", "listen_addresses")
                        .map(name -> Postgres.sql(login).queryForObject("show " + name, String.class)))
                .containsExactly("18.3", "on", "on", "127.0.0.1");
        assertThatThrownBy(() ->
                        new Login(login.url(), login.user(), "guess").unpooled().getConnection())
                .hasMessageContaining("password authentication failed");
    }

    private static CompletableFuture<String> receiveOnce(int port) throws IOException {
        CompletableFuture<String> body = new CompletableFuture<>();
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", port), 0);
        server.createContext("/", exchange -> {
            body.complete(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        server.start();
        Cleanup.atExit(() -> server.stop(0));
        return body;
    }

    private static void moveByBackup(Jar service, Path data, String verification) throws IOException {
        String backup = service.folder().resolve("copy.zip").toString();
        Jar tool = new Jar(Adapter.MYBATIS).withOptions(Jar.QUICK_START).with("TALLYPORT_DATA_DIR", data.toString());
        assertThat(tool.launch("backup", backup).exitCode()).as(tool::log).isZero();
        service.close();
        assertThat(data.resolve("postgres/postmaster.pid"))
                .as("SIGTERM stops the database too")
                .doesNotExist();
        assertThat(tool.launch("restore", backup).exitCode()).isEqualTo(1);
        assertThat(tool.log()).contains("already holds data");

        Login own = Postgres.fresh();
        assertThat(tool.on(own).launch("restore", backup).exitCode())
                .as(tool::log)
                .isZero();
        assertThat(Postgres.sql(own)
                        .queryForList(
                                "select tablename from pg_tables where schemaname = 'public' and tablename not like 'databasechangelog%' and tablename <> 'console_sessions'",
                                String.class))
                .as("every table is in a backup")
                .allMatch(table -> {
                    try (ZipFile zip = new ZipFile(backup)) {
                        return zip.getEntry(table + ".tsv") != null;
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
        try (Node moved = Node.start(Adapter.MYBATIS, own)) {
            assertThat(moved.api().get(MAIN + "/verification").body())
                    .startsWith("{\"ok\":true")
                    .isEqualTo(verification);
        }
    }
}
