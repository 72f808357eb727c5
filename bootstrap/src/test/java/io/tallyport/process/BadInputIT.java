package io.tallyport.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Jar;
import io.tallyport.support.Postgres;
import io.tallyport.support.Race;
import io.tallyport.support.Routes;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Seeded malformed and oversized input, against the jar in its 256 MiB. Nothing may answer 500, hang or kill it. */
@Tag("slow")
class BadInputIT {
    private static final long SEED = Long.getLong("tallyport.test.seed", 11);
    private static final String LEDGER = "/v1/ledgers/main";

    @ParameterizedTest
    @MethodSource("adapters")
    void nothingBreaksTheService(Adapter adapter) {
        try (Jar jar = new Jar(adapter)
                .on(Postgres.fresh())
                .withOptions(Jar.QUICK_START)
                .start()) {
            Api api = jar.api().under(LEDGER);
            api.open("alice", "1000");
            api.open("bob", "1000");
            api.post("/items", "{'sku':'book','name':'Book','price':'1','seller':'bob'}")
                    .is(201);
            Mutations mutations =
                    new Mutations(jar.api().get("/v3/api-docs").json().at("/components/schemas"), new Random(SEED));

            Map<String, String> ids = Map.of(
                    "accounts",
                    "alice",
                    "items",
                    "book",
                    "assets",
                    "USD",
                    "transfers",
                    api.transfer("alice", "bob", "500").id(),
                    "holds",
                    api.move("/holds", Api.leg("alice", "bob", "400")).id());
            Map<Integer, Long> statuses = Routes.of(jar.api()).stream()
                    .flatMap(route -> IntStream.range(0, 30).mapToObj(i -> fuzz(jar.api(), route, ids, mutations)))
                    .collect(Collectors.groupingBy(status -> status, Collectors.counting()));
            assertThat(statuses).as("the input gets past parsing too").containsKeys(200, 201, 400, 404, 413, 422);
            fuzzFiles(api, mutations);
            oversize(api);

            api.assertVerified();
            assertThat(jar.log()).doesNotContain("ERROR", "OutOfMemory");
        }
    }

    private static int fuzz(Api service, Routes.Route route, Map<String, String> ids, Mutations mutations) {
        Random random = mutations.random();
        String area = route.path().replaceFirst("/v1/ledgers/\\{ledger}/([a-z]+).*", "$1");
        String id = random.nextInt(5) == 0 ? mutations.pick(Mutations.TEXTS) : ids.getOrDefault(area, "x");
        StringJoiner query = new StringJoiner("&", "?", "");
        for (JsonNode parameter : route.operation().path("parameters")) {
            if (parameter.get("in").asString().equals("query") && random.nextInt(3) == 0) {
                query.add(parameter.get("name").asString().replace("metadata", "metadata.k") + "="
                        + URLEncoder.encode(mutations.pick(Mutations.TEXTS), UTF_8));
            }
        }
        JsonNode schema = route.operation().at("/requestBody/content/application~1json/schema");
        byte[] body =
                schema.isMissingNode() ? new byte[0] : mutations.json(schema).getBytes(UTF_8);
        body = body.length > 0 && random.nextInt(6) == 0 ? mutations.damage(body) : body;
        String path = route.at("main", URLEncoder.encode(id, UTF_8)) + query;
        Api.Answer answer = service.send(route.method(), path, body, "Idempotency-Key", "k" + random.nextLong());
        assertThat(answer.status())
                .as("seed %d: %s %s %s", SEED, route.method(), path, new String(body, UTF_8))
                .isLessThan(500);
        assertThat(answer.headers().map()).doesNotContainKey("x-injected");
        return answer.status();
    }

    private static void fuzzFiles(Api api, Mutations mutations) {
        Map.of(
                        "transfers",
                        "from,to,amount,date,key,description\nalice,bob,\"1,200.50\",3/25/2025 2:30 PM,k,\"a \"\"b\"\"\"\nbob,alice,$3,2025-01-02T03:04:05+01:00,,é\n",
                        "accounts",
                        "id;asset;minBalance;unlimitedOverdraft;metadata.a\nx;EUR;-1.000,50;no;b\n")
                .forEach((kind, file) -> {
                    for (int i = 0; i < 150; i++) {
                        byte[] damaged = mutations.damage(file.getBytes(i % 5 == 0 ? StandardCharsets.UTF_16 : UTF_8));
                        assertThat(api.send("POST", "/imports/" + kind + "?dryRun=true", damaged)
                                        .status())
                                .as("seed %d: %s", SEED, new String(damaged, UTF_8))
                                .isIn(200, 400);
                    }
                });
    }

    private static void oversize(Api api) {
        for (String flood : List.of("\"", ",", "x")) {
            api.send(
                            "POST",
                            "/imports/transfers",
                            ("from,to,amount\nalice,bob,"
                                            + (flood.equals("\"")
                                                    ? "\"" + "x".repeat(150 << 20)
                                                    : flood.repeat(8 << 20)))
                                    .getBytes(UTF_8))
                    .is(400);
        }
        for (String start : List.of(":20:S\n:86:", "<OFX><NAME>", "<Document><Stmt a='")) {
            api.send("POST", "/accounts/alice/bank-statements", (start + "x".repeat(8 << 20)).getBytes(UTF_8))
                    .is(400);
        }
        api.send("POST", "/imports/transfers", ("from,to,amount\n" + "a,b,1\n".repeat(1_000_001)).getBytes(UTF_8))
                .is(413, "too_large");
        String labels = IntStream.range(0, 300_000)
                .mapToObj(i -> "'" + i + "':''")
                .collect(Collectors.joining(",", "{'from':'alice','to':'bob','amount':'1','metadata':{", "}}"));
        String items = "{'transfers':[" + "{},".repeat(1_300_000) + "{}]}";
        assertThat(Race.outcomes(
                                24,
                                i -> i % 2 == 0 ? api.move("/transfers", labels) : api.post("/transfer-batches", items))
                        .keySet())
                .isSubsetOf("413 too_large", "503 unavailable")
                .contains("413 too_large");
    }

    static List<Adapter> adapters() {
        return Adapter.bothOr(Adapter.JPA);
    }
}
