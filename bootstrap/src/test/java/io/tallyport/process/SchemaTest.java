package io.tallyport.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.ConsoleVisitor;
import io.tallyport.support.Node;
import io.tallyport.support.Postgres;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The ledger in a schema of its own, beside other people's tables of the same names. */
@Tag("slow")
class SchemaTest {
    private static final String SCHEMA = "--tallyport.schema=order";

    @ParameterizedTest
    @EnumSource(Adapter.class)
    void itTouchesNothingOutsideAndItsBackupMovesToAnotherSchema(Adapter adapter, @TempDir Path folder) {
        Login login = Postgres.fresh();
        Postgres.sql(login).execute("create table accounts (mine text); create table databasechangelog (mine text)");
        String file = folder.resolve("backup.zip").toString();
        String hash;
        try (Node node = Node.start(adapter, login, SCHEMA, "--demo", "--spring.datasource.hikari.auto-commit=false")) {
            Api demo = node.api().under("/v1/ledgers/demo");
            demo.post("/period-closings", "{'through':'2020-01-01T00:00:00Z'}").is(201);
            demo.importFile("transfers", "from,to,amount\nnobody,none,1".getBytes(UTF_8));
            assertThat(new ConsoleVisitor(node.api(), "").crawl()).hasSizeGreaterThan(15);
            demo.assertVerified();
            hash = demo.get("").text("hash");

            assertThat(node.sql()
                            .queryForList("select tablename from pg_tables where schemaname = 'public'", String.class))
                    .containsExactlyInAnyOrder("accounts", "databasechangelog");
            assertThat(node.sql().queryForList("select filename from \"order\".databasechangelog", String.class))
                    .allMatch(name -> name.matches("db/changelog/0.*\\.sql"));
            assertThat(DeploymentTest.maintain(login, "backup", file, SCHEMA)).isZero();
        }

        assertThat(DeploymentTest.maintain(login, "restore", file, "--tallyport.schema=copy"))
                .isZero();
        assertThat(Postgres.sql(login)
                        .queryForObject("select encode(hash, 'hex') from copy.ledgers where id = 'demo'", String.class))
                .isEqualTo(hash);
    }

    @Test
    void aSchemaThatWouldHideTheRolesOwnTablesIsNotCreated() {
        Login login = Postgres.fresh();

        assertThat(StartupTest.explanation(login, "--tallyport.schema=" + login.user()))
                .contains("would come first in the search_path");
        assertThat(Postgres.sql(login).queryForObject("select current_schema()", String.class))
                .isEqualTo("public");
    }

    @Test
    void aNameThatIsNoPlainIdentifierIsRefused() {
        assertThat(StartupTest.explanation(Postgres.embedded(), "--tallyport.schema=a\";drop"))
                .startsWith("tallyport.schema must be");
    }
}
