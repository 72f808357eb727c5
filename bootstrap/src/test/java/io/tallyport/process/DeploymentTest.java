package io.tallyport.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tallyport.bootstrap.database.EmbeddedPostgres;
import io.tallyport.bootstrap.database.Login;
import io.tallyport.bootstrap.database.Maintenance;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Cleanup;
import io.tallyport.support.ConsoleVisitor;
import io.tallyport.support.Node;
import io.tallyport.support.Postgres;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The service among other people's databases, proxies and monitoring. */
@Tag("slow")
class DeploymentTest {
    private static final String MAIN = "/v1/ledgers/main";

    private static String database(Login login) {
        return login.url().replaceFirst(".*/", "");
    }

    @ParameterizedTest
    @EnumSource(Adapter.class)
    void aDatabaseThatTurnsReadOnlyIsUnavailableUntilThePrimaryIsFound(Adapter adapter) throws IOException {
        Login login = Postgres.fresh();
        try (Node node = Node.start(adapter, login, "--logging.level.io.tallyport=off")) {
            Api api = node.api().under(MAIN);
            api.open("a", "100");
            setReadOnly(login, "on");
            Postgres.sql(Postgres.embedded())
                    .queryForList(
                            "select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = ?",
                            database(login));
            await().until(() -> api.get("/accounts/a").status() == 200);

            assertThat(api.transfer("a", "world:USD", "1")
                            .is(503, "unavailable")
                            .header("Retry-After"))
                    .isNotEmpty();
            node.api().post("/v1/ledgers", "{'id':'other'}").is(503, "unavailable");
            node.api().get("/actuator/health/readiness").is(503);
            node.api().get("/actuator/health/liveness").is(200);

            // Connections that were kept would stay read-only.
            setReadOnly(login, "off");
            await().until(() -> api.transfer("a", "world:USD", "1").status() == 201);
            await().until(() -> node.api().get("/actuator/health/readiness").status() == 200);
        }
    }

    private static void setReadOnly(Login login, String value) {
        Postgres.sql(Postgres.embedded())
                .execute("alter database " + database(login) + " set default_transaction_read_only = " + value);
    }

    @Test
    void ofSeveralHostsTheOneThatTakesWritesIsChosen() throws IOException {
        Login primary = Postgres.fresh();
        Path folder = Postgres.scratch("standby");
        Cleanup.atExit(EmbeddedPostgres.start(folder).orElseThrow());
        Login standby = EmbeddedPostgres.login(folder);
        Postgres.sql(standby).execute("create database " + database(primary));
        Postgres.sql(standby)
                .execute("alter database " + database(primary) + " set default_transaction_read_only = on");
        Postgres.sql(standby).execute("alter role tallyport password '" + primary.password() + "'");
        String both = primary.url().replace("//", "//" + standby.url().split("/")[2] + ",");

        try (Node node = Node.start(Adapter.MYBATIS, new Login(both, primary.user(), primary.password()))) {
            node.api().under(MAIN).open("a", "100");
        }
        assertThat(Postgres.sql(primary).queryForObject("select count(*) from transfers", Integer.class))
                .isEqualTo(1);
    }

    @Test
    void backupAndRestoreWorkUnderAStatementTimeout(@TempDir Path folder) {
        Login source = Postgres.fresh();
        Login target = Postgres.fresh();
        String file = folder.resolve("backup.zip").toString();
        assertThat(maintain(source, "migrate")).isZero();
        Postgres.sql(source)
                .execute(
                        "insert into import_refusals select 'main', 'im', n, 'c', 'd', repeat(md5(n::text), 4) from generate_series(1, 500000) n");
        for (Login login : List.of(source, target)) {
            Postgres.sql(login)
                    .execute(
                            "alter role tallyport in database " + database(login) + " set statement_timeout = '200ms'");
        }

        assertThat(maintain(source, "backup", file)).isZero();
        assertThat(maintain(target, "restore", file)).isZero();

        assertThat(Postgres.sql(target)
                        .queryForObject(
                                "select max(file_row) from import_refusals where ledger_id = 'main' and import_id = 'im'",
                                Integer.class))
                .isEqualTo(500_000);
    }

    /** A role's limit is meant for queries, and a migration may build an index for minutes. */
    @Test
    void aMigrationIsFreeOfTheRolesStatementTimeout() {
        Login login = Postgres.fresh();
        Postgres.sql(login).execute("""
            create function watch() returns event_trigger language plpgsql as $$ begin
                if current_query() like '%create table schedules%' and current_setting('statement_timeout') <> '0' then raise 'hurried'; end if;
            end $$;
            create event trigger watch on ddl_command_start execute function watch()""");
        Postgres.sql(login)
                .execute("alter role tallyport in database " + database(login) + " set statement_timeout = '1min'");

        assertThat(maintain(login, "migrate")).isZero();
    }

    static int maintain(Login login, String... words) {
        return Maintenance.run(Stream.concat(
                        Stream.of(words),
                        Stream.of(
                                "--spring.datasource.url=" + login.url(),
                                "--spring.datasource.username=" + login.user(),
                                "--spring.datasource.password=" + login.password()))
                .toArray(String[]::new));
    }

    @Test
    void underAContextPathEveryLinkKeepsItAndCountersStartAtZero() {
        try (Node node =
                Node.start(Adapter.MYBATIS, Postgres.fresh(), "--server.servlet.context-path=/ledger", "--demo")) {
            Api service = node.api().under("/ledger");
            assertThat(service.get("/actuator/prometheus").body())
                    .contains(
                            "tallyport_http_responses_total{status=\"500\"} 0.0",
                            "tallyport_http_responses_total{status=\"503\"} 0.0",
                            "tallyport_usecase_seconds_count{name=\"TransferService.post\",outcome=\"failed\"} 0");
            assertThat(service.get("/v3/api-docs").text("servers/0/url")).isEqualTo("/ledger");
            assertThat(service.get("/").is(302).header("Location")).isEqualTo("/ledger/login");
            service.under(MAIN).open("a", "1");
            service.under(MAIN).transfer("a", "world:USD", "1").is(201);
            node.api().post("/ledger/v1/keys", "{'name':'other','role':'read'}").is(201);

            assertThat(new ConsoleVisitor(node.api(), "/ledger").crawl())
                    .hasSizeGreaterThan(15)
                    .allSatisfy(link -> assertThat(link).startsWith("/ledger/"));
        }
    }

    @Test
    void aPoolerThatRefusesTheSchemaParameterIsExplained() {
        Login login = new Login("jdbc:postgresql://127.0.0.1:6432/db?currentSchema=ledger", null, null);

        assertThat(login.explain(new SQLException("FATAL: unsupported startup parameter: search_path", "08P01")))
                .contains("PgBouncer", "ALTER ROLE");
    }
}
