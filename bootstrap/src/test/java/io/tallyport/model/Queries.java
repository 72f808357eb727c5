package io.tallyport.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Asks the service every kind of question, and expects the model's answer. */
record Queries(Api api, Model model, List<String> transferIds, List<String> holdIds) {
    private static final Instant START = Instant.parse("2025-01-01T00:00:00Z");

    static Instant time(long seconds) {
        return START.plusSeconds(seconds);
    }

    void askOne(Random random, String id) {
        long at = model.now - random.nextInt(300);
        boolean recorded = random.nextBoolean();
        ToLongFunction<Model.Posted> time = posted -> recorded ? posted.recorded() : posted.effective();
        String by = recorded ? "&by=recorded" : "";
        switch (random.nextInt(6)) {
            case 0 -> account(id);
            case 1 ->
                assertThat(api.get("/accounts/" + id + "/balance?at=" + time(at) + by)
                                .text("balance"))
                        .isEqualTo(sum(id, posted -> time.applyAsLong(posted) <= at));
            case 2 -> {
                Api.Answer statement =
                        api.get("/accounts/" + id + "/statement?from=" + time(at - 100) + "&to=" + time(at) + by);
                assertThat(statement.text("opening")).isEqualTo(sum(id, posted -> time.applyAsLong(posted) < at - 100));
                assertThat(statement.text("closing")).isEqualTo(sum(id, posted -> time.applyAsLong(posted) < at));
                assertThat(statement.each("entries", "amount"))
                        .containsExactlyInAnyOrderElementsOf(texts(
                                id, posted -> time.applyAsLong(posted) >= at - 100 && time.applyAsLong(posted) < at));
            }
            case 3 ->
                assertThat(api.get("/trial-balance?prefix=u&at=" + time(at) + by)
                                .each("accounts", "balance"))
                        .isEqualTo(model.accounts.keySet().stream()
                                .filter(name -> name.startsWith("u"))
                                .map(name -> sum(name, posted -> time.applyAsLong(posted) <= at))
                                .toList());
            case 4 ->
                assertThat(api.all("/transfers?limit=9&account=" + id + "&from=" + time(at)))
                        .map(found -> found.get("id").asString())
                        .isEqualTo(newestFirst(transferIds, i -> {
                            Model.Posted posted = model.transfers.get(i);
                            return posted.effective() >= at
                                    && model.entries(id, other -> other == posted)
                                                    .count()
                                            > 0;
                        }));
            default -> {
                String status =
                        List.of("open", "captured", "released", "expired").get(random.nextInt(4));
                assertThat(api.all("/holds?limit=5&status=" + status))
                        .map(found -> found.get("id").asString())
                        .isEqualTo(newestFirst(
                                holdIds, i -> model.status(model.holds.get(i)).equals(status)));
            }
        }
    }

    void askAll(Collection<String> recordedKeys, boolean someFailed) {
        for (String id : model.accounts.keySet()) {
            account(id);
            List<String> entries = new ArrayList<>(texts(id, posted -> true));
            Collections.reverse(entries);
            assertThat(api.all("/accounts/" + id + "/entries?limit=50"))
                    .as(id)
                    .map(entry -> entry.get("amount").asString())
                    .isEqualTo(entries);
        }
        assertThat(api.get("/items").each("data", "stock"))
                .isEqualTo(model.items.keySet().stream()
                        .map(sku -> sum("world:stock:" + sku, posted -> true))
                        .toList());
        assertThat(api.all("/attempts?limit=40"))
                .filteredOn(attempt ->
                        !(someFailed && attempt.get("outcome").asString().equals("failed")))
                .map(attempt -> attempt.get("idempotencyKey").asString())
                .containsExactlyInAnyOrderElementsOf(recordedKeys);
        assertThat(api.get("/trial-balance").json().get("totals"))
                .isNotEmpty()
                .allMatch(total -> new BigDecimal(total.asString()).signum() == 0);
        api.assertVerified();
    }

    private void account(String id) {
        assertThat(Stream.of("balance", "held", "version", "status").map(api.account(id)::text))
                .as(id)
                .containsExactly(
                        sum(id, posted -> true),
                        model.text(id, model.held(id)),
                        String.valueOf(model.entries(id, posted -> true).count()),
                        model.accounts.get(id).status);
    }

    private String sum(String id, Predicate<Model.Posted> which) {
        return model.text(id, model.entries(id, which).sum());
    }

    private List<String> texts(String id, Predicate<Model.Posted> which) {
        return model.entries(id, which)
                .mapToObj(amount -> model.text(id, amount))
                .toList();
    }

    private static List<String> newestFirst(List<String> ids, IntPredicate which) {
        return IntStream.iterate(ids.size() - 1, i -> i >= 0, i -> i - 1)
                .filter(which)
                .mapToObj(ids::get)
                .toList();
    }
}
