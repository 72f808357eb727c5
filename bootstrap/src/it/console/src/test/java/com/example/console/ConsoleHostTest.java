package com.example.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.facade.Ledger;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT, properties = "server.address=127.0.0.1")
@DirtiesContext
class ConsoleHostTest {
    private static Path data;

    @SpringBootApplication
    static class Host {}

    @Autowired
    private Ledger ledger;

    @Autowired
    private JdbcTemplate sql;

    @Value("${local.server.port}")
    private int port;

    @DynamicPropertySource
    static void folder(DynamicPropertyRegistry settings) throws IOException {
        data = Files.createTempDirectory(Path.of("target"), "data");
        settings.add("tallyport.data-dir", data::toString);
    }

    private String get(String path) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .header(
                        "Authorization",
                        "Bearer " + Files.readString(data.resolve("admin.key")).strip())
                .build();
        return HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofString())
                .body();
    }

    @Test
    void itServesTheApiAndTheConsoleFromTheEmbeddedDatabase() throws Exception {
        sql.execute("create table accounts (mine text)");
        ledger.open("alice", "USD");
        ledger.deposit("k", "alice", "5");

        assertThat(get("/v1/ledgers/main/accounts/alice")).contains("\"balance\":\"5.00\"");
        assertThat(get("/v1/ledgers/main/webhooks")).contains("\"data\":[]");
        assertThat(get("/login")).contains("Sign in");
        assertThat(get("/static/console.css")).contains("body");
    }
}
