package com.example.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.facade.Ledger;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.ClassUtils;

@SpringBootTest
@DirtiesContext
class JdbcHostTest {
    private static String url;

    @SpringBootApplication
    @Import(Hurried.class)
    static class Host {}

    /** A use case of the host's own. */
    @ApplicationService
    public static class Hurried {
        @Boundary(timeoutSeconds = 1)
        public void run(Runnable work) {
            work.run();
        }
    }

    @Autowired
    private Ledger ledger;

    @Autowired
    private JdbcTemplate sql;

    @Autowired
    private TransactionTemplate transaction;

    @Autowired
    private ApplicationContext beans;

    @DynamicPropertySource
    static void database(DynamicPropertyRegistry settings) throws IOException {
        url = EmbeddedPostgres.start().getJdbcUrl("postgres", "postgres");
        settings.add("spring.datasource.url", () -> url);
    }

    private void signUp(String name) {
        sql.update("insert into accounts values (?)", name);
        ledger.open(name, "USD");
        ledger.deposit("gift-" + name, name, "5");
    }

    @Test
    void itsRowsAndTheMoneyCommitOrRollBackTogether() {
        transaction.executeWithoutResult(status -> signUp("kept"));
        transaction.executeWithoutResult(status -> {
            signUp("undone");
            status.setRollbackOnly();
        });
        assertThatThrownBy(() -> beans.getBean(Hurried.class).run(() -> {
                    signUp("late");
                    sql.execute("select pg_sleep(20)");
                }))
                .hasStackTraceContaining("canceling statement");

        assertThat(sql.queryForList("select name from accounts", String.class))
                .contains("kept")
                .doesNotContain("undone", "late");
        assertThat(sql.queryForList("select id from tallyport.accounts where balance = 5", String.class))
                .contains("kept")
                .doesNotContain("undone", "late");
    }

    @Test
    void itGetsExpiryHealthAndMetrics() {
        signUp("guest");
        ledger.hold("seat", "guest", "world:USD", "5", Instant.now().plusSeconds(2));

        await().untilAsserted(() -> assertThat(sql.queryForObject("select status from tallyport.holds", String.class))
                .isEqualTo("expired"));
        assertThat(beans.getBean("tallyportHealthIndicator", HealthIndicator.class)
                        .health()
                        .getStatus())
                .isEqualTo(Status.UP);
        assertThat(beans.getBean(MeterRegistry.class)
                        .get("tallyport.usecase")
                        .tags("name", "HoldService.place", "outcome", "ok")
                        .timer()
                        .count())
                .isOne();
    }

    @Test
    void itGetsNothingElse() {
        assertThat(List.of(
                        "org.apache.catalina.Server",
                        "jakarta.servlet.Servlet",
                        "org.springframework.security.core.Authentication",
                        "org.springframework.data.repository.Repository"))
                .noneMatch(name -> ClassUtils.isPresent(name, null));
        assertThat(beans.getBean(PlatformTransactionManager.class)).isExactlyInstanceOf(JdbcTransactionManager.class);
        assertThat(List.of(
                        "server.address",
                        "logging.level.root",
                        "spring.application.name",
                        "spring.datasource.hikari.pool-name"))
                .noneMatch(beans.getEnvironment()::containsProperty);
        assertThat(beans.getEnvironment().getActiveProfiles()).isEmpty();
        assertThat(beans.getBeanDefinitionNames())
                .filteredOn(name -> beans.getType(name).getName().startsWith("io.tallyport"))
                .isNotEmpty()
                .allMatch(name -> name.matches("(io\\.)?tallyport.*"));
        assertThat(sql.queryForObject("show search_path", String.class)).isEqualTo("\"$user\", public");
    }

    @Test
    void theServiceServesTheSameLedgerMeanwhile() throws Exception {
        signUp("shared");
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Process service = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        "../../../target/tallyport.jar",
                        "--server.port=" + port,
                        "--spring.datasource.url=" + url,
                        "--tallyport.schema=tallyport",
                        "--tallyport.admin-key=admin-key-for-tests")
                .redirectErrorStream(true)
                .redirectOutput(Path.of("target/service.log").toFile())
                .start();
        try {
            HttpRequest deposit = HttpRequest.newBuilder(
                            URI.create("http://127.0.0.1:" + port + "/v1/ledgers/main/accounts/shared/deposits"))
                    .headers("Authorization", "Bearer admin-key-for-tests", "Idempotency-Key", "over-http")
                    .POST(HttpRequest.BodyPublishers.ofString("{\"amount\": \"2\"}"))
                    .build();
            HttpClient client = HttpClient.newHttpClient();
            await().atMost(Duration.ofMinutes(2))
                    .ignoreExceptions()
                    .untilAsserted(() -> assertThat(client.send(deposit, HttpResponse.BodyHandlers.ofString())
                                    .body())
                            .contains("\"shared\":\"7.00\""));

            assertThat(ledger.withdraw("from-java", "shared", "7").balanceAfter("shared"))
                    .hasToString("0.00");
        } finally {
            service.destroy();
            service.waitFor();
        }
    }
}
