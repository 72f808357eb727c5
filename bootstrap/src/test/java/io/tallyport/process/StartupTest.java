package io.tallyport.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.tallyport.bootstrap.database.EmbeddedPostgres;
import io.tallyport.bootstrap.database.Login;
import io.tallyport.bootstrap.startup.StartupAnalyzer;
import io.tallyport.support.Adapter;
import io.tallyport.support.Node;
import io.tallyport.support.Postgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class StartupTest {
    static String explanation(Login login, String... settings) {
        Throwable failure = catchThrowable(
                () -> Node.start(Adapter.MYBATIS, login, settings).close());
        return new StartupAnalyzer().analyze(failure).getDescription();
    }

    @Test
    void aServerThatCannotBeUsedIsExplainedWithoutItsPassword() {
        Login nowhere =
                new Login("jdbc:postgresql://127.0.0.1:" + Postgres.freePort() + "/db?password=hunter2", null, null);
        assertThat(explanation(nowhere, "--tallyport.database.wait=0s"))
                .contains("cannot connect to PostgreSQL at jdbc:postgresql://127.0.0.1", "SPRING_DATASOURCE_URL")
                .doesNotContain("hunter2", "\n");
        assertThatThrownBy(() -> nowhere.checkServer(14, "UTF8", "on"))
                .hasMessageContaining("is PostgreSQL 14, and Tallyport needs 15 or later");
        assertThatThrownBy(() -> nowhere.checkServer(15, "LATIN1", "on")).hasMessageContaining("ENCODING 'UTF8'");
    }

    @Test
    void bothProfilesAtOnceAreExplained() {
        assertThat(explanation(Postgres.embedded(), "--spring.profiles.active=jpa"))
                .contains("jpa and mybatis are both active");
    }

    @Test
    void aNewDatabaseGetsStatisticsAsItGrowsWithoutWaitingForAutovacuum() {
        try (Node node = Node.start(Adapter.MYBATIS, Postgres.fresh())) {
            node.sql().execute("alter table accounts set (autovacuum_enabled = false)");
            node.api()
                    .under("/v1/ledgers/main")
                    .importFile(
                            "accounts",
                            IntStream.range(0, 900)
                                    .mapToObj(i -> "a" + i + ",USD")
                                    .collect(Collectors.joining("\n", "id,asset\n", ""))
                                    .getBytes(UTF_8));
            await().until(() -> node.sql()
                            .queryForObject("select reltuples from pg_class where relname = 'accounts'", Integer.class)
                    == 900);
        }
    }

    @Test
    void embeddedProgramsThatCannotRunAreExplained() throws IOException {
        Path data = Postgres.scratch("unrunnable");
        EmbeddedPostgres.start(data).orElseThrow().close();
        try (Stream<Path> unpacked = Files.list(data.resolve("binaries"))) {
            // A missing loader is how a program built for glibc fails on Alpine.
            Files.writeString(unpacked.findFirst().orElseThrow().resolve("bin/postgres"), "#!/no/such/loader\n");
        }

        assertThatThrownBy(() -> EmbeddedPostgres.start(data))
                .hasMessageContainingAll("do not run on this system", "No such file", "Alpine");
    }
}
