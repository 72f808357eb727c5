package io.tallyport.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Requests in bursts, to either of two writers, through faults. Each is sent until it has an answer that is final. The
 * feed then says in which order the ledger decided them, and the model must give the same answers in that order.
 */
final class StormyChannel implements Channel {
    /** So many of a burst's last requests are not sent with it, and may come between its statements. */
    static final int KEPT_BACK = 3;

    private static final int TRIES = 100;

    private final Writers writers;
    private final LedgerId ledger;
    private final Saboteur saboteur;
    private final Random random;
    private final List<Keyed> unsent = new ArrayList<>();
    private final Set<String> recorded = new HashSet<>();
    private Node node;
    private long sequence;
    private boolean repeated;

    StormyChannel(Writers writers, LedgerId ledger, Saboteur saboteur, long seed) {
        this.writers = writers;
        this.ledger = ledger;
        this.saboteur = saboteur;
        this.random = new Random(seed);
        this.node = writers.nodes.get(Math.floorMod(seed, 2));
        node.api().newLedger(ledger.value());
    }

    Node node() {
        return node;
    }

    @Override
    public Api api() {
        return node.api().under("/v1/ledgers/" + ledger);
    }

    @Override
    public void send(Keyed request) {
        unsent.add(request);
    }

    @Override
    public void settle() {
        List<Keyed> all = List.copyOf(unsent);
        unsent.clear();
        boolean byChance = !saboteur.isPlanned();
        node = byChance && random.nextInt(8) == 0 ? writers.other(node) : node;
        if (byChance && random.nextInt(8) == 0) {
            alone(to -> to.move(
                            all.get(0).path() + "?dryRun=true",
                            all.get(0).body(),
                            all.get(0).key()))
                    .is(200);
        }
        if (!byChance || random.nextInt(6) > 0) {
            Writers.fillCache(node, ledger);
        }
        List<Keyed> together = all.subList(0, Math.max(1, all.size() - KEPT_BACK));
        Burst burst = new Burst(writers, node, ledger);
        saboteur.during(burst, () -> burst.send(together, all.subList(together.size(), all.size())));
        List<String> answeredAtOnce = together.stream()
                .map(Keyed::key)
                .filter(key -> isFinal(burst.answers.get(key)))
                .toList();
        List<String> order = newKeys();
        burst.answers.forEach((key, answer) -> assertThat(answer.status() == 500 && order.contains(key))
                .as(key + " got a 500, and is in the feed")
                .isFalse());
        Map<String, Keyed> byKey = new HashMap<>();
        for (Keyed request : all) {
            byKey.put(request.key(), request);
            if (!isFinal(burst.answers.get(request.key()))) {
                burst.answers.put(request.key(), alone(to -> to.move(request.path(), request.body(), request.key())));
            }
        }
        burst.committedByCallers.forEach((key, result) -> {
            assertThat(burst.answers).as("what its caller committed").containsKey(key);
            Api.Answer replay = burst.answers.get(key);
            assertThat(replay.text(replay.status() == 201 ? "id" : "code"))
                    .as("what its caller committed as " + key)
                    .isEqualTo(result);
        });
        order.addAll(newKeys());
        assertThat(order)
                .as("the keys in the feed, beside those that were answered")
                .containsExactlyInAnyOrderElementsOf(byKey.keySet());
        assertThat(order)
                .as("the order of the queue")
                .filteredOn(answeredAtOnce::contains)
                .isEqualTo(answeredAtOnce);
        repeated = false;
        order.forEach(key -> byKey.get(key).check().accept(burst.answers.get(key)));
    }

    /** Reads on in the feed, which has no gap and no key twice. */
    private List<String> newKeys() {
        List<String> keys = new ArrayList<>();
        for (JsonNode event :
                api().get("/events?limit=1000&after=" + sequence).is(200).json().get("data")) {
            assertThat(event.get("sequence").asLong()).as("the next sequence").isEqualTo(++sequence);
            String key = event.path("idempotencyKey").asString("");
            if (key.startsWith(ApprovalSequence.KEYS)) {
                assertThat(recorded.add(key + event.get("type").asString().equals("approval.requested")))
                        .as(key + " is asked once, and answered once")
                        .isTrue();
            } else if (!key.isEmpty()) {
                assertThat(recorded.add(key)).as(key + " is in the feed once").isTrue();
                keys.add(key);
            }
        }
        return keys;
    }

    private static boolean isFinal(Api.@Nullable Answer answer) {
        return answer != null && answer.status() < 500 && !answer.body().contains("internal_error");
    }

    @Override
    public Api.Answer alone(Function<Api, Api.Answer> request) {
        saboteur.hidACommit();
        for (int attempt = 0; attempt < TRIES; attempt++) {
            Api.Answer answer = throughFaults(() -> request.apply(api()));
            if (isFinal(answer)) {
                repeated = saboteur.hidACommit() || attempt > 0;
                return answer;
            }
        }
        throw new AssertionError("A request was never answered");
    }

    @Override
    public boolean mayHaveRepeated() {
        return repeated;
    }

    @Override
    public boolean hasFaults() {
        return true;
    }

    /** Once through faults, and then whatever they left undone. */
    @Override
    public void runDue() {
        try {
            throughFaults(() -> {
                Channel.runDue(node, ledger);
                return true;
            });
        } catch (RuntimeException fault) {
            assertThat(fault)
                    .satisfiesAnyOf(
                            thrown -> assertThat(thrown).isInstanceOf(UnavailableException.class),
                            thrown -> assertThat(thrown).hasStackTraceContaining("simulat"),
                            thrown -> assertThat(node.bean(Transactions.class).isTransient(thrown))
                                    .isTrue());
        }
        Channel.runDue(node, ledger);
    }

    private <T> T throughFaults(Supplier<T> work) {
        Burst scene = new Burst(writers, node, ledger);
        return saboteur.during(scene, () -> scene.finish(work));
    }
}
