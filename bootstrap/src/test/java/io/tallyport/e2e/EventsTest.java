package io.tallyport.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Race;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class EventsTest extends OnBothAdapters {
    private final List<HttpServer> receivers = new ArrayList<>();

    record Delivery(String body, java.net.http.HttpHeaders headers) {
        long sequence() {
            return Api.JSON.readTree(body).get("sequence").asLong();
        }
    }

    @BeforeEach
    void openAccounts() {
        api.open("a", "1000");
        api.open("b", "0");
    }

    @AfterEach
    void stopReceivers() {
        api.get("/webhooks")
                .each("data", "id")
                .forEach(id -> api.delete("/webhooks/" + id).is(204));
        receivers.forEach(server -> server.stop(0));
    }

    private String receiver(List<Delivery> received, IntSupplier status) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            received.add(new Delivery(
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8),
                    java.net.http.HttpHeaders.of(exchange.getRequestHeaders(), (name, value) -> true)));
            exchange.getResponseHeaders().add("Location", "/elsewhere");
            exchange.sendResponseHeaders(
                    exchange.getRequestURI().getPath().equals("/in") ? status.getAsInt() : 200, -1);
            exchange.close();
        });
        server.start();
        receivers.add(server);
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/in";
    }

    @Test
    void aReaderSeesEveryEventOnceAndNothingThatWasRolledBack() {
        List<Long> seen = new ArrayList<>();
        Race.run(9, i -> {
            while (i == 0 && seen.size() < 143) {
                JsonNode events = api.get("/events?wait=20&limit=7&after=" + seen.size())
                        .is(200)
                        .json()
                        .get("data");
                assertThat(events)
                        .isNotEmpty()
                        .allSatisfy(
                                event -> assertThat(event.path("idempotencyKey").asString(""))
                                        .isNotEqualTo("undone"));
                events.forEach(event -> seen.add(event.get("sequence").asLong()));
            }
            for (int n = 0; i > 0 && n < 20; n++) {
                if (i > 1) {
                    api.transfer("a", "b", n % 5 == 0 ? "9999" : "1");
                } else {
                    node.bean(Transactions.class).run(TransactionSpec.REQUIRED, scope -> {
                        node.bean(Transfers.class).post(caller, new IdempotencyKey("undone"), payment("a", "b", "1"));
                        scope.setRollbackOnly();
                    });
                }
            }
            return i;
        });
        assertThat(seen).isEqualTo(LongStream.rangeClosed(1, 143).boxed().toList());
        assertThat(api.get("/events?after=143&wait=1").body()).isEqualTo("{\"data\":[],\"next\":null}");
    }

    @Test
    void laterEventsArriveSignedAndInOrderThroughFailures() throws Exception {
        List<Delivery> received = new CopyOnWriteArrayList<>();
        Api.Answer webhook = api.post(
                        "/webhooks",
                        "{'url':'" + receiver(received, () -> received.size() == 2 ? 500 : 204)
                                + "','types':['transfer.*']}")
                .is(201);
        api.move("/transfers", "{'from':'a','to':'b','amount':'1','description':'é😀'}")
                .is(201);
        api.move("/holds", Api.leg("a", "b", "1")).is(201);
        api.transfer("a", "b", "9999").is(422);
        api.transfer("a", "b", "1").is(201);

        await().until(() -> api.get("/webhooks").text("data/0/deliveredThrough").equals("7"));
        assertThat(received).map(Delivery::sequence).containsExactly(4L, 6L, 6L, 7L);
        for (Delivery delivery : received) {
            new com.standardwebhooks.Webhook(webhook.text("secret")).verify(delivery.body(), delivery.headers());
        }
        assertThat(Api.JSON.readTree(received.get(0).body()))
                .isEqualTo(api.get("/events?after=3").json().at("/data/0"));
        assertThat(api.get("/webhooks").body()).doesNotContain("whsec_", "lastError");
    }

    @Test
    void aReceiverThatHangsOrRedirectsShowsItsLagAndDelaysNoOther() throws IOException {
        List<Delivery> redirected = new CopyOnWriteArrayList<>();
        List<Delivery> healthy = new CopyOnWriteArrayList<>();
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            String hanging = api.post("/webhooks", "{'url':'http://127.0.0.1:" + silent.getLocalPort() + "/'}")
                    .id();
            String moved = api.post("/webhooks", "{'url':'" + receiver(redirected, () -> 307) + "'}")
                    .id();
            api.post("/webhooks", "{'url':'" + receiver(healthy, () -> 200) + "'}")
                    .is(201);
            api.transfer("a", "b", "1").is(201);
            api.transfer("a", "b", "1").is(201);

            await().until(() -> healthy.size() == 2
                    && api.get("/webhooks/" + moved).text("lastError").contains("redirects are not followed"));
            assertThat(Stream.of(hanging, moved)
                            .map(id -> api.get("/webhooks/" + id).text("lag")))
                    .containsExactly("2", "2");
            assertThat(redirected).map(Delivery::sequence).containsOnly(4L);
        }
    }

    @Test
    void aLoopbackAddressThatTheSettingDoesNotAllowIsRefused() {
        api.post("/webhooks", "{'url':'http://127.0.0.2:9/'}").invalid("url");
        api.post("/webhooks", "{'url':'http://[::1]:9/'}").invalid("url");
    }
}
