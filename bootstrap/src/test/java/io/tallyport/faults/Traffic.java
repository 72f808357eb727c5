package io.tallyport.faults;

import io.tallyport.support.Api;
import io.tallyport.support.Jar;
import io.tallyport.support.Race;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Clients that send every kind of command to any node, and repeat each with its key until it is answered. */
final class Traffic {
    static final String LEDGER = "/v1/ledgers/main";
    static final int ACCOUNTS = 8;
    private static final int CLIENTS = 8;
    private static final int SPELL_MILLIS = 2000;
    /** Above a freeze and the wait that follows it. A request that takes this long has hung. */
    private static final Duration HUNG = Duration.ofSeconds(40);

    /** The final answer to each key. */
    final Map<String, Api.Answer> answers = new ConcurrentHashMap<>();

    final Map<String, LongAdder> counts = new ConcurrentSkipListMap<>();
    final Queue<String> violations = new ConcurrentLinkedQueue<>();
    /** How many have been created. Each pays 1 into the account {@code standing}, twice. */
    final AtomicLong schedules = new AtomicLong();

    private final List<Jar> nodes;
    private final String apiKey;
    private final String clerkKey;
    private final AtomicLong keys = new AtomicLong();
    private volatile boolean running = true;
    private final CompletableFuture<?> clients;

    Traffic(List<Jar> nodes, long seed) {
        this.nodes = nodes;
        // A stored key, so that authentication needs the database too.
        this.apiKey = nodes.get(0)
                .api()
                .post("/v1/keys", "{'name':'traffic','role':'write'}")
                .is(201)
                .text("key");
        Api api = nodes.get(0).api().under(LEDGER);
        this.clerkKey = api.underPolicy("write", "'approvalAbove':{}").key();
        for (int i = 0; i < ACCOUNTS; i++) {
            api.open("a" + i, "0");
            settle("/accounts/a" + i + "/deposits", "{'amount':'1000'}", new Random(seed));
        }
        api.open("shop", "0");
        api.open("standing", "0");
        api.patch(
                        "/accounts/a0",
                        "{'alertBelow':'500','limits':[{'on':'debits','per':'month','amount':'99999999'},{'on':'debits','per':'transfer','amount':'400'}]}")
                .is(200);
        api.post("/items", "{'sku':'pen','name':'Pen','price':'1.50','seller':'shop'}")
                .is(201);
        clients = CompletableFuture.runAsync(() -> Race.run(CLIENTS, Duration.ofHours(6), client -> {
            Random random = new Random(seed + client);
            while (running) {
                // Every other spell is calm and on one node, which then works from what it remembers.
                if (System.currentTimeMillis() / SPELL_MILLIS % 2 == 0) {
                    settle(
                            "/transfers",
                            anyLeg(random, random.nextInt(ACCOUNTS)),
                            () -> nodes.get((int) (System.currentTimeMillis() / SPELL_MILLIS / 2 % nodes.size())));
                } else {
                    act(random);
                }
                Thread.sleep(random.nextInt(100));
            }
            return client;
        }));
    }

    private static String anyLeg(Random random, int from) {
        return Api.leg(
                "a" + from,
                "a" + (from + 1 + random.nextInt(ACCOUNTS - 1)) % ACCOUNTS,
                BigDecimal.valueOf(1 + random.nextInt(50_000), 2).toString());
    }

    private void act(Random random) {
        int from = random.nextInt(ACCOUNTS);
        String leg = anyLeg(random, from);
        switch (random.nextInt(10)) {
            case 0 ->
                then(settle("/holds", leg, random), "id", id -> {
                    settle("/holds/" + id + "/adjustments", "{'amount':'" + (1 + random.nextInt(500)) + "'}", random);
                    settle("/holds/" + id + (random.nextBoolean() ? "/captures" : "/releases"), "{}", random);
                });
            case 3 ->
                then(
                        settle(
                                "/transfers",
                                "{'amount':'9','sources':[{'from':'a" + from + "','max':'4'},{'from':'a"
                                        + (from + 1) % ACCOUNTS + "'}],'split':[{'to':'shop','percent':'2.9'},{'to':'a"
                                        + (from + 2) % ACCOUNTS + "','weight':1}]}",
                                random),
                        "id",
                        id -> settle("/transfers/" + id + "/reversals", "{'amount':'3','proRata':true}", random));
            case 4 -> {
                insist(
                        "POST",
                        "/templates",
                        "{'id':'tip','transfer':" + Api.leg("{from}", "shop", "0.0" + (1 + random.nextInt(2))) + "}",
                        random);
                then(
                        settle(
                                "/transfers",
                                "{'template':'tip','params':{'from':'a" + from + "'},'labels':{'k':'v'}}",
                                random),
                        "id",
                        id -> insist("PATCH", "/transfers/" + id, "{'labels':{'k':null}}", random));
            }
            case 5 -> {
                insist(
                        "POST",
                        "/schedules",
                        "{'id':'s" + schedules.incrementAndGet() + "','every':'P1D','count':2,'startAt':'"
                                + Instant.now().minus(Duration.ofDays(1)).plusSeconds(1) + "','transfer':"
                                + Api.leg("world:USD", "standing", "1") + "}",
                        random);
            }
            case 7 -> settle("/checkouts/a" + from, "", random);
            case 8 -> askAndDecide(leg, random);
            case 6 -> insist("POST", "/transfers?dryRun=true", leg, random);
            case 1 ->
                then(
                        settle("/transfers", leg, random),
                        "id",
                        id -> settle("/transfers/" + id + "/reversals", "{}", random));
            case 2 -> {
                settle("/items/pen/restocks", "{'quantity':1}", random);
                then(
                        settle(
                                "/orders",
                                "{'buyer':'a" + from + "','lines':[{'sku':'pen','quantity':" + (1 + random.nextInt(2))
                                        + "}]}",
                                random),
                        "transfer",
                        id -> settle("/transfers/" + id + "/reversals", "{}", random));
            }
            default -> settle("/transfers", leg, random);
        }
    }

    /** An approval and a rejection are sent at once, to any nodes. The key's final answer then counts as any other. */
    private void askAndDecide(String leg, Random random) {
        String key = "k" + keys.incrementAndGet();
        Supplier<Jar> any = () -> nodes.get(random.nextInt(nodes.size()));
        Api.Answer asked = untilAnswered(clerkKey, "POST", "/transfers", leg, key, any);
        if (asked.status() == 202) {
            String approval = "/approvals/" + asked.text("id");
            Race.run(
                    2 + random.nextInt(2),
                    i -> untilAnswered(
                            apiKey,
                            "POST",
                            approval + (i < 2 ? "/approval" : "/rejection"),
                            i < 2 ? "" : "{'reason':'No'}",
                            key,
                            any));
        }
        answers.put(key, untilAnswered(clerkKey, "POST", "/transfers", leg, key, any));
    }

    private static void then(Api.Answer answer, String field, Consumer<String> next) {
        if (answer.status() == 201) {
            next.accept(answer.text(field));
        }
    }

    private Api.Answer settle(String path, String body, Random random) {
        return settle(path, body, () -> nodes.get(random.nextInt(nodes.size())));
    }

    Api.Answer settle(String path, String body, Supplier<Jar> node) {
        String key = "k" + keys.incrementAndGet();
        Api.Answer answer = untilAnswered(apiKey, "POST", path, body, key, node);
        answers.put(key, answer);
        return answer;
    }

    /** For a request that needs no key, and must succeed. */
    private void insist(String method, String path, String body, Random random) {
        Api.Answer answer =
                untilAnswered(apiKey, method, path, body, "unused", () -> nodes.get(random.nextInt(nodes.size())));
        if (answer.status() > 201) {
            violations.add(path + " was answered " + answer.body());
        }
    }

    private Api.Answer untilAnswered(
            String sender, String method, String path, String body, String key, Supplier<Jar> node) {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(4);
        while (System.nanoTime() < deadline) {
            Optional<Api.Answer> answer = attempt(node.get()
                    .api()
                    .withKey(sender)
                    .request(LEDGER + path)
                    .header("Idempotency-Key", key)
                    .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"'))));
            if (answer.isPresent() && answer.get().status() != 503) {

                return answer.get();
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
        }
        throw new AssertionError(key + " was never answered");
    }

    /** Empty if the connection failed. Every answer is counted, and any that the contract does not allow is kept. */
    Optional<Api.Answer> attempt(HttpRequest.Builder request) {
        try {
            Api.Answer answer = Api.send(request.timeout(HUNG).build());
            count(answer.status() + (answer.replayed() ? " replayed" : ""));
            if (!(Set.of(200, 201, 202, 422, 503).contains(answer.status())
                            || answer.body().contains("its request has run"))
                    || (answer.status() == 503 && answer.header("Retry-After").isEmpty())) {
                violations.add("Answered " + answer.status() + " " + answer.body());
            }
            return Optional.of(answer);
        } catch (UncheckedIOException e) {
            count("no connection");
            if (e.getCause() instanceof HttpTimeoutException
                    && !(e.getCause() instanceof HttpConnectTimeoutException)) {
                violations.add("A caller hung: " + request.build());
            }
            return Optional.empty();
        }
    }

    private void count(String what) {
        counts.computeIfAbsent(what, key -> new LongAdder()).increment();
    }

    void stop() {
        running = false;
        clients.join();
    }
}
