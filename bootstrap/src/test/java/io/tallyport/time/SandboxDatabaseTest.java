package io.tallyport.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.bootstrap.database.Login;
import io.tallyport.bootstrap.database.Maintenance;
import io.tallyport.support.Adapter;
import io.tallyport.support.Node;
import io.tallyport.support.Postgres;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class SandboxDatabaseTest {
    private static final String SANDBOX = "--tallyport.sandbox=true";

    private static int maintain(Login login, String command, Path file) {
        return Maintenance.run(
                command,
                file.toString(),
                "--spring.datasource.url=" + login.url(),
                "--spring.datasource.username=" + login.user(),
                "--spring.datasource.password=" + login.password());
    }

    @Test
    void aSandboxKeepsItsLeadAndNeverStartsAsAnythingElseEvenFromABackup(@TempDir Path folder) {
        Login first = Postgres.fresh();
        Instant then;
        try (Node node = Node.start(Adapter.MYBATIS, first, SANDBOX)) {
            then = Instant.parse(
                    node.api().post("/v1/sandbox/clock", "{'advance':'P1Y'}").text("now"));
        }
        Path backup = folder.resolve("sandbox.zip");
        Login restored = Postgres.fresh();
        assertThat(maintain(first, "backup", backup)).isZero();
        assertThat(maintain(first, "restore", backup))
                .as("into a sandbox, however empty")
                .isOne();
        assertThat(maintain(restored, "restore", backup)).isZero();

        assertThatThrownBy(() -> Node.start(Adapter.MYBATIS, restored))
                .rootCause()
                .hasMessageContaining("This database is a sandbox");
        try (Node node = Node.start(Adapter.JPA, restored, SANDBOX)) {
            assertThat(node.bean(Clock.class).instant()).isAfter(then);
        }
    }

    @Test
    void aDatabaseWithDataNeverBecomesOne() {
        Node real = Node.shared(Adapter.MYBATIS);
        real.api().newLedger("real-" + UUID.randomUUID());

        assertThatThrownBy(() -> Node.start(Adapter.MYBATIS, real.login(), SANDBOX))
                .rootCause()
                .hasMessageContaining("holds real data");
        assertThat(real.sql().queryForList("select * from sandbox")).isEmpty();
    }
}
