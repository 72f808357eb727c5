package io.tallyport.faults;

import static org.awaitility.Awaitility.await;

import io.tallyport.support.Api;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;

/** Compares what the clients were told with what the ledger holds. */
final class Reckoning {
    private Reckoning() {}

    static List<String> violations(Api api, Map<String, Api.Answer> answers, long schedules) {
        await().atMost(Duration.ofMinutes(2))
                .until(() -> api.all("/schedules?status=active&limit=1000").isEmpty());
        List<String> found = new ArrayList<>();
        Map<String, JsonNode> byKey = new HashMap<>();
        long sequence = 0;
        for (JsonNode event : api.all("/events?limit=1000")) {
            if (event.get("sequence").asLong() != ++sequence) {
                found.add("The sequence has a gap at " + sequence);
            }
            String key = event.path("idempotencyKey").asString("");
            if (!key.isEmpty()
                    && !event.get("type").asString().equals("approval.requested")
                    && byKey.put(key, event) != null) {
                found.add(key + " is there twice");
            }
        }
        Map<String, BigDecimal> expected = new TreeMap<>();
        move(expected, "world:USD", "standing", Api.JSON.valueToTree(2 * schedules));
        answers.forEach((key, answer) -> {
            JsonNode event = byKey.remove(key);
            String field = answer.status() == 201 ? "id" : "code";
            if (event == null || !event.at("/data/" + field).asString("").equals(answer.text(field))) {
                found.add(key + " was answered " + answer.outcome() + ", but the ledger has " + event);
            }
            JsonNode body = answer.json();
            body.path("legs")
                    .forEach(leg -> move(
                            expected, leg.get("from").asString(), leg.get("to").asString(), leg.get("amount")));
            if (body.has("buyer")) {
                move(expected, body.get("buyer").asString(), "shop", body.get("total"));
                move(expected, "world:stock:pen", "world:sold:pen", body.at("/lines/0/quantity"));
            }
        });
        byKey.forEach((key, event) -> {
            if (!event.get("type").asString().endsWith(".refused")) {
                found.add(key + " was never acknowledged, and moved money");
            }
        });
        for (JsonNode account : api.all("/accounts?limit=1000")) {
            BigDecimal implied = expected.getOrDefault(account.get("id").asString(), BigDecimal.ZERO);
            if (new BigDecimal(account.get("balance").asString()).compareTo(implied) != 0) {
                found.add("The answers imply " + implied + " for " + account);
            }
        }
        api.get("/verification")
                .is(200)
                .json()
                .get("problems")
                .forEach(problem -> found.add("Verification: " + problem));
        return found;
    }

    private static void move(Map<String, BigDecimal> balances, String from, String to, JsonNode amount) {
        balances.merge(from, new BigDecimal(amount.asString()).negate(), BigDecimal::add);
        balances.merge(to, new BigDecimal(amount.asString()), BigDecimal::add);
    }
}
