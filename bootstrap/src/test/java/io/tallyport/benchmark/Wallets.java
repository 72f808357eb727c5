package io.tallyport.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A ledger of funded accounts, the requests that move money among them, and the balances that the answers imply. */
final class Wallets {
    private static final long FUNDS = 100_000_000;
    private static final Instant EXPIRY = Instant.now().plus(Duration.ofDays(7));
    private static final Pattern HOLD_ID = Pattern.compile("\"id\":\"(\\w+)\"");

    final Api api;
    private final String ledger;
    private String key;
    private final long[] cents;
    private final Random random = new Random();
    long posted;

    /** One request, and each of its transfers as payer, payee and cents. A hold has a sequel, made from its answer. */
    record Call(
            Wallets wallets,
            byte[] bytes,
            int[][] moves,
            @Nullable Function<String, Call> sequel) {
        Call(Wallets wallets, byte[] bytes, int[][] moves) {
            this(wallets, bytes, moves, null);
        }

        void acknowledge() {
            for (int[] move : moves) {
                wallets.cents[move[0]] -= move[2];
                wallets.cents[move[1]] += move[2];
            }
            wallets.posted += moves.length;
        }
    }

    Wallets(Api service, String ledger, int accounts) {
        this.ledger = ledger;
        this.api = service.newLedger(ledger);
        this.key = service.post("/v1/keys", "{'name':'benchmark','role':'write','ledger':'" + ledger + "'}")
                .is(201)
                .text("key");
        this.cents = new long[accounts];
        Arrays.fill(cents, FUNDS * 100);
        api.importFile("accounts", csv("id,asset,name", accounts, i -> "acct-" + i + ",USD,Wallet of " + name(i)));
        assertThat(api.importFile(
                                "transfers", csv("from,to,amount", accounts, i -> "world:USD,acct-" + i + "," + FUNDS))
                        .text("posted"))
                .isEqualTo(String.valueOf(accounts));
    }

    /** Measures with a key whose policy has every part, and allows the whole load. */
    Measure underPolicy(Contest.Run run) throws IOException {
        String plain = key;
        key = api.underPolicy(
                        "write",
                        "'scopes':['transfers:write'],'payers':['acct-'],'approvalAbove':{'USD':'500'},'requestsPerSecond':1000000")
                .key();
        try {
            return run.once();
        } finally {
            key = plain;
        }
    }

    /** A word that starts no other account's. */
    static String name(int account) {
        return "Holder" + account + "x";
    }

    static byte[] csv(String header, int rows, IntFunction<String> row) {
        return IntStream.range(0, rows)
                .mapToObj(row)
                .collect(Collectors.joining("\n", header + "\n", "\n"))
                .getBytes(UTF_8);
    }

    /** Account 0 takes 2.9% and 0.30. */
    private Call sale(boolean templated) {
        int[] pair = Shape.RANDOM.pair(random, cents.length - 1);
        int buyer = pair[0] + 1;
        int seller = pair[1] + 1;
        int amount = 100 + random.nextInt(9900);
        int fee = (amount * 29 + 500) / 1000 + 30;
        String body = templated
                ? "{'template':'sale','params':{'buyer':'" + buyer + "','seller':'" + seller + "','amount':'"
                        + BigDecimal.valueOf(amount, 2) + "'}}"
                : "{'legs':["
                        + Api.leg(
                                "acct-" + buyer,
                                "acct-" + seller,
                                BigDecimal.valueOf(amount - fee, 2).toString()) + ","
                        + Api.leg(
                                "acct-" + buyer,
                                "acct-0",
                                BigDecimal.valueOf(fee, 2).toString()) + "]}";
        return call(false, body.replace('\'', '"'), new int[][] {{buyer, seller, amount - fee}, {buyer, 0, fee}});
    }

    private Call holds(Shape shape) {
        boolean batch = shape == Shape.HOLD_BATCH;
        int[][] moves = Stream.generate(() -> shape.pair(random, cents.length))
                .limit(shape.transfers)
                .map(pair -> new int[] {pair[0], pair[1], 1 + random.nextInt(9999)})
                .toArray(int[][]::new);
        Stream<String> places = Stream.of(moves)
                .map(move -> "{\"from\":\"acct-" + move[0] + "\",\"to\":\"acct-" + move[1] + "\",\"amount\":\""
                        + BigDecimal.valueOf(move[2], 2) + "\",\"expiresAt\":\"" + EXPIRY + "\"}");
        return new Call(
                this,
                batch
                        ? items("place", places)
                        : post("/holds", true, places.findFirst().orElseThrow()),
                new int[0][],
                answer -> {
                    Stream<String> ids = HOLD_ID.matcher(answer).results().map(id -> id.group(1));
                    return new Call(
                            this,
                            batch
                                    ? items("capture", ids.map(id -> "{\"hold\":\"" + id + "\"}"))
                                    : post("/holds/" + ids.findFirst().orElseThrow() + "/captures", true, "{}"),
                            moves);
                });
    }

    private byte[] items(String kind, Stream<String> bodies) {
        return post(
                "/hold-batches",
                false,
                bodies.map(body -> "{\"idempotencyKey\":\"" + uuid() + "\",\"" + kind + "\":" + body + "}")
                        .collect(Collectors.joining(",", "{\"items\":[", "]}")));
    }

    Call next(Shape shape) {
        if (shape == Shape.READ) {
            return new Call(
                    this,
                    (start("GET", "/accounts/acct-" + random.nextInt(cents.length)) + "\r\n\r\n").getBytes(UTF_8),
                    new int[0][]);
        }
        if (shape == Shape.HOLDS || shape == Shape.HOLD_BATCH) {
            return holds(shape);
        }
        if (!Shape.PLAIN.contains(shape)) {
            return sale(shape == Shape.TEMPLATED);
        }
        int[][] moves = new int[shape.transfers][];
        boolean batch = shape == Shape.BATCH;
        StringBuilder body = new StringBuilder(batch ? "{\"transfers\":[" : "");
        for (int i = 0; i < moves.length; i++) {
            int[] pair = shape.pair(random, cents.length);
            int amount = 1 + random.nextInt(9999);
            moves[i] = new int[] {pair[0], pair[1], amount};
            body.append(i == 0 ? "{" : ",{")
                    .append(batch ? "\"idempotencyKey\":\"" + uuid() + "\"," : "")
                    .append("\"from\":\"acct-")
                    .append(pair[0])
                    .append("\",\"to\":\"acct-")
                    .append(pair[1])
                    .append("\",\"amount\":\"")
                    .append(BigDecimal.valueOf(amount, 2))
                    .append("\"}");
        }
        return call(batch, body.append(batch ? "]}" : ""), moves);
    }

    private Call call(boolean batch, CharSequence body, int[][] moves) {
        return new Call(this, post(batch ? "/transfer-batches" : "/transfers", !batch, body), moves);
    }

    private byte[] post(String path, boolean keyed, CharSequence body) {
        return (start("POST", path) + (keyed ? "\r\nIdempotency-Key: " + uuid() : "")
                        + "\r\nContent-Type: application/json\r\nContent-Length: " + body.length() + "\r\n\r\n" + body)
                .getBytes(UTF_8);
    }

    private String start(String method, String path) {
        return method + " /v1/ledgers/" + ledger + path + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
                + key;
    }

    /** From the upload of a file until it has all been posted. That time is also given as its latency. */
    Measure importTransfers(int rows) {
        int[][] moves = new int[rows][];
        byte[] file = csv("from,to,amount", rows, i -> {
            int[] pair = Shape.RANDOM.pair(random, cents.length);
            moves[i] = new int[] {pair[0], pair[1], 1 + random.nextInt(9999)};
            return "acct-" + pair[0] + ",acct-" + pair[1] + "," + BigDecimal.valueOf(moves[i][2], 2);
        });
        long start = System.nanoTime();
        assertThat(api.importFile("transfers", file).text("posted")).isEqualTo(String.valueOf(rows));
        double millis = (System.nanoTime() - start) / 1e6;
        new Call(this, file, moves).acknowledge();
        return new Measure(rows * 1e3 / millis, millis, millis);
    }

    private UUID uuid() {
        return new UUID(random.nextLong(), random.nextLong());
    }

    void assertBalancesMatchAnswers() {
        List<JsonNode> accounts = api.all("/accounts?prefix=acct-&limit=1000");
        assertThat(accounts).hasSize(cents.length);
        for (JsonNode account : accounts) {
            String id = account.get("id").asString();
            assertThat(account.get("balance").asString())
                    .as(id)
                    .isEqualTo(BigDecimal.valueOf(cents[Integer.parseInt(id.substring(5))], 2)
                            .toString());
        }
    }
}
