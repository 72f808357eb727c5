package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tallyport.application.event.WebhookService;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Receiver;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What real receivers answer, and what operators mistype. */
class WebhookReceiversTest extends OnBothAdapters {
    private String register(Receiver receiver) {
        String webhook = "/webhooks/"
                + api.post("/webhooks", "{'url':'" + receiver.url() + "'}").id();
        api.open("a", "0");
        return webhook;
    }

    @AfterEach
    void deleteWebhooks() {
        api.get("/webhooks")
                .each("data", "id")
                .forEach(id -> api.delete("/webhooks/" + id).is(204));
    }

    @ParameterizedTest
    @ValueSource(strings = {"transfer.created", "transfers.*", "TRANSFER.POSTED"})
    void aTypeThatNoEventHasIsRefusedWithTheOnesThatThereAre(String type) {
        assertThat(api.post("/webhooks", "{'url':'http://127.0.0.1:9/','types':['" + type + "']}")
                        .invalid("types")
                        .text("detail"))
                .contains("transfer.posted", "hold.expired", "period.closed");
    }

    @Test
    void aStoredWebhookForSuchATypeSaysSo() {
        String id = node.bean(WebhookService.class)
                .create(ledger, "http://127.0.0.1:9/", List.of("transfer.created", "hold.*"))
                .id();

        assertThat(api.get("/webhooks/" + id).json().path("unknownTypes"))
                .map(JsonNode::asString)
                .containsExactly("transfer.created");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"429|3600", "503|Wed, 01 Jan 2031 01:00:00 GMT"})
    void aReceiverThatAsksToWaitIsWaitedFor(int status, String retryAfter) throws IOException {
        Node.CLOCK.set(Instant.parse("2031-01-01T00:00:00Z"));
        try (Receiver receiver = new Receiver(0, Receiver.answering(() -> status, "Retry-After", retryAfter))) {
            String webhook = register(receiver);

            await().until(() -> api.get(webhook).text("failures").equals("1")
                    && api.get(webhook).text("nextAttemptAt").equals("2031-01-01T01:00:00Z"));
            assertThat(receiver.received()).hasSize(1);
        }
    }

    @Test
    void aReceiverThatIsGoneIsSwitchedOffUntilItIsSwitchedOn() throws IOException {
        AtomicInteger status = new AtomicInteger(410);
        try (Receiver receiver = new Receiver(0, Receiver.answering(status::get))) {
            String webhook = register(receiver);
            await().until(() -> api.get(webhook).text("enabled").equals("false"));
            assertThat(api.get(webhook).body()).contains("410").doesNotContain("nextAttemptAt");

            status.set(204);
            api.open("b", "0");
            assertThat(api.patch(webhook, "{'enabled':true}").is(200).text("enabled"))
                    .isEqualTo("true");

            await().until(() -> api.get(webhook).text("lag").equals("0"));
            assertThat(receiver.received()).map(Receiver.Delivery::sequence).containsExactly(1L, 1L, 2L);
            assertThat(api.patch(webhook, "{'enabled':false}").is(200).text("enabled"))
                    .isEqualTo("false");
        }
    }

    @Test
    void aSuccessWhoseBodyStallsCountsAsDelivered() throws IOException {
        try (Receiver receiver = new Receiver(0, exchange -> {
            exchange.sendResponseHeaders(200, 100);
            exchange.getResponseBody().write('x');
            exchange.getResponseBody().flush();
        })) {
            String webhook = register(receiver);

            await().atMost(Duration.ofSeconds(20))
                    .until(() -> api.get(webhook).text("lag").equals("0"));
            assertThat(receiver.received()).hasSize(1);
        }
    }

    @Test
    void theIdOfADeliveryNamesTheEventAndNotOnlyASequenceThatARestoreReuses() throws IOException {
        try (Receiver receiver = new Receiver(0, Receiver.answering(() -> 204))) {
            register(receiver);

            await().until(() -> !receiver.received().isEmpty());
            assertThat(receiver.received().get(0).id())
                    .endsWith("_1_" + api.get("").text("hash").substring(0, 16));
        }
    }
}
