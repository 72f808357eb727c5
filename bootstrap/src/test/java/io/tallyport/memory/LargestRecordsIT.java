package io.tallyport.memory;

import static io.tallyport.memory.LargestBodies.adjustments;
import static io.tallyport.memory.LargestBodies.apiKey;
import static io.tallyport.memory.LargestBodies.cancellingLines;
import static io.tallyport.memory.LargestBodies.item;
import static io.tallyport.memory.LargestBodies.policy;
import static io.tallyport.memory.LargestBodies.webhook;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.ConsoleVisitor;
import io.tallyport.support.Jar;
import io.tallyport.support.Postgres;
import io.tallyport.support.Race;
import io.tallyport.support.Receiver;
import io.tallyport.support.Routes;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Stores the largest records of every kind, then calls every route at once at its largest. A route with a body fails
 * this test until {@link #call} knows its largest request.
 */
@Tag("slow")
class LargestRecordsIT {
    private static final long SEED = Long.getLong("tallyport.test.seed", 5);

    /** CI has time only for each route alone. */
    private static final boolean BRIEF = Boolean.getBoolean("tallyport.test.brief");

    private static final List<String> LEDGERS = BRIEF ? List.of("main") : List.of("main", "second");
    private static final int COPIES = Integer.getInteger("tallyport.test.copies", 1);
    private static final String BANK = "/accounts/" + Largest.account(0);

    private final Largest largest = new Largest(SEED);
    private final AtomicInteger numbers = new AtomicInteger();

    private final AtomicInteger mirrors = new AtomicInteger();
    private final Map<String, Integer> turns = new HashMap<>();

    private record Call(String name, Supplier<Api.Answer> send) {}

    @ParameterizedTest
    @MethodSource("adapters")
    void everyRouteAnswersAtOnceAndAloneAndTheNodeRestarts(Adapter adapter) throws IOException {
        Login login = Postgres.fresh();
        try (Receiver receiver = new Receiver(0, Receiver.answering(() -> 500));
                Jar jar = new Jar(adapter)
                        .on(login)
                        .with("TALLYPORT_WEBHOOKS_ALLOWED_HOSTS", "127.0.0.1")
                        // Memory is under test, and not how busy the machine is.
                        .with("TALLYPORT_WRITER_TIMEOUT", "60s")
                        .start()) {
            jar.api().newLedger("second");
            List<Map<String, String>> ids = Race.run(LEDGERS.size(), i -> store(jar.api(), LEDGERS.get(i), receiver));
            failAttempts(login);

            List<Call> together = IntStream.range(0, BRIEF ? 0 : 2 * COPIES)
                    .boxed()
                    .flatMap(i -> calls(jar.api(), LEDGERS.get(i % 2), ids.get(i % 2), receiver).stream())
                    .toList();
            List<Api.Answer> answers = BRIEF
                    ? List.of()
                    : Race.run(together.size(), i -> together.get(i).send().get());
            for (int i = 0; i < answers.size(); i++) {
                Api.Answer answer = answers.get(i);
                assertThat(answer.status() < 300
                                || (answer.status() == 503
                                        && !answer.header("Retry-After").isEmpty()))
                        .as("seed %d, %s: %.300s", SEED, together.get(i).name(), answer.body())
                        .isTrue();
            }
            for (Call call : calls(jar.api(), "main", ids.get(0), receiver)) {
                Api.Answer answer = LargestAnswers.alone(call.name(), call.send(), jar);
                assertThat(answer.status())
                        .as("%s alone: %.300s", call.name(), answer.body())
                        .isLessThan(300);
            }

            jar.kill();
            Api restarted = jar.start().api().under("/v1/ledgers/main");
            restarted.move("/transfers", largest.transfer(0)).is(201);
            restarted.assertVerified();
            assertThat(jar.log()).doesNotContain("OutOfMemory", "ERROR");
        }
    }

    /** Returns the id of one record of each kind. */
    private Map<String, String> store(Api service, String ledger, Receiver receiver) {
        Api api = service.under("/v1/ledgers/" + ledger);
        many(3 * Largest.LEGS, i -> api.post("/accounts", largest.opening(Largest.account(i))));
        many(Largest.LEGS / 2, i -> api.post("/items", item(Largest.sku(i), i + 1)));
        many(Largest.LEGS / 2, i -> api.move("/items/" + Largest.sku(i) + "/restocks", "{'quantity':1000000000}"));
        many(600, i -> api.move("/holds", largest.hold(), largest.key()));
        for (int i = 0; i < 4; i++) {
            api.post("/transfer-batches", largest.batch(largest::hold)).is(200);
        }
        many(
                30,
                i -> api.post(
                        "/templates",
                        "{'id':'" + (i < 10 ? "largest" : "t" + i) + "','transfer':"
                                + largest.storedBody("{text}").replace("'aa':'x'", "'aa':'" + i + "'") + "}"));
        many(30, i -> api.post("/schedules", largest.schedule("s" + i)));
        api.post("/schedules", largest.schedule("later").replace("2020", "2999"))
                .is(201);
        many(50, i -> api.post("/webhooks", webhook(receiver)));
        Map<String, String> ids = new HashMap<>(Map.of(
                "accounts",
                Largest.account(0),
                "assets",
                "USD",
                "items",
                Largest.sku(0),
                "templates",
                "largest",
                "schedules",
                "later"));
        for (int i = 0; i < 8; i++) {
            ids.put(
                    "transfers",
                    api.move("/transfers", largest.transfer(0), largest.key()).id());
            ids.put(
                    "orders",
                    api.move("/orders", largest.order(), largest.key()).id());
        }
        for (int i = 0; i < 100; i++) {
            api.move("/transfers", i % 2 == 0 ? largest.transfer(5000) : largest.split(5000), largest.key())
                    .is(422);
        }
        ids.put("holds", api.move("/holds", largest.hold()).id());
        ids.put("webhooks", api.get("/webhooks").text("data/0/id"));
        ids.put(
                "imports",
                api.importFile("transfers", refusedRows().getBytes(UTF_8)).text("id"));
        ids.put("period-closings", api.post("/period-closings", closing()).id());
        ids.put("approvals", ask(api));
        ids.put(
                "/v1/policies/{id}",
                service.post("/v1/policies", policy(ledger)).id());
        many(100, i -> api.post("/chart", largest.chartLine(i)));
        ids.put("chart", Largest.id("c", 0, 128));
        api.post(BANK + "/bank-statements", largest.statement(0)).is(201);
        ids.put("match", api.post(BANK + "/matches", cancellingLines(api, BANK)).id());
        return ids;
    }

    private static void many(int count, IntFunction<Api.Answer> request) {
        Race.run(
                8,
                thread -> IntStream.iterate(thread, i -> i < count, i -> i + 8)
                        .mapToObj(i -> request.apply(i).is(201).status())
                        .toList());
    }

    /** What a database that failed the largest requests would have left. */
    private static void failAttempts(Login login) {
        Postgres.sql(login).execute("""
                insert into failed_attempts
                select ledger_id, sequence, 1, recorded_at, 'unavailable', idempotency_key, actor, 'transfer', accounts, data
                from events where type = 'transfer.refused'""");
    }

    private List<Call> calls(Api service, String ledger, Map<String, String> ids, Receiver receiver) {
        List<Call> calls = new ArrayList<>();
        for (Routes.Route route : Routes.of(service)) {
            if (route.path().startsWith("/v1/sandbox/")) {
                // It takes and answers one time, and is absent from a real service.
                continue;
            }
            String area = route.path().replaceFirst("/v1/ledgers/\\{ledger}/([a-z-]+).*", "$1");
            String path = route.with("match", ids.get("match")).at(ledger, ids.getOrDefault(area, ""));
            String page = route.operation().path("parameters").toString().contains("\"limit\"") ? "?limit=1000" : "";
            calls.add(new Call(
                    route.toString(),
                    route.method().equals("GET")
                            ? () -> LargestAnswers.read(service, path + page)
                            : call(service, ledger, route, path, receiver)));
        }
        String base = "/v1/ledgers/" + ledger;
        long head = service.get(base).json().get("sequence").asLong();
        Stream.of(
                        "/events?limit=1000&after=" + (head - 300),
                        "/attempts?limit=1000&outcome=failed",
                        "/attempts?limit=1000&outcome=refused&account=" + Largest.account(5000),
                        "/transfers?limit=1000&account=" + Largest.account(1),
                        "/export?format=hledger",
                        "/schedules/s0/runs",
                        "/accounts?limit=1000&label.aa=x",
                        "/trial-balance?at=2999-01-01T00:00:00Z")
                .forEach(path -> calls.add(new Call(path, () -> LargestAnswers.read(service, base + path))));
        String dry = largest.transfer(0);
        calls.add(new Call("dry run", () -> service.post(base + "/transfers?dryRun=true", dry)));
        ConsoleVisitor console = new ConsoleVisitor(service, "");
        Stream.of(
                        "",
                        "/accounts",
                        "/accounts/" + ids.get("accounts"),
                        "/transfers",
                        "/transfers/" + ids.get("transfers"),
                        "/holds",
                        "/items",
                        "/orders",
                        "/attempts",
                        "/approvals",
                        "/approvals/" + ids.get("approvals"),
                        "/trial-balance",
                        "/verification",
                        "/webhooks",
                        "/imports/" + ids.get("imports"),
                        "/transfers?q=x",
                        "/attempts?format=csv&outcome=refused",
                        "/holds/" + ids.get("holds"),
                        "/balance-sheet",
                        "/income-statement",
                        "/chart",
                        "/closings",
                        "/closings/" + ids.get("period-closings"),
                        "/reconciliation/" + ids.get("accounts"),
                        "/templates/largest",
                        "/schedules",
                        "/schedules/s0",
                        "/webhooks/" + ids.get("webhooks"),
                        "/lookup")
                .forEach(page -> calls.add(new Call(
                        "console " + page,
                        () -> console.get("/ledgers/" + ledger + page + (page.contains("?") ? "" : "?limit=1000")))));
        return calls;
    }

    /** The route's largest request, with whatever it needs to succeed. */
    private Supplier<Api.Answer> call(
            Api service, String ledger, Routes.Route route, String usualPath, Receiver receiver) {
        Api api = service.under("/v1/ledgers/" + ledger);
        int number = numbers.incrementAndGet();
        String operation = route.operation().get("operationId").asString();
        int mirror = mirrors.incrementAndGet();
        String bank = "/accounts/" + Largest.account(mirror);
        String path = prepare(service, ledger, route, number, mirror, receiver).orElse(usualPath);
        String body = switch (operation) {
            case "createLedger" -> "{'id':'l" + number + "'}";
            case "createKey" -> apiKey();
            case "createPolicy" -> policy("p" + number);
            case "replacePolicy" -> policy(ledger);
            case "rejectRequest", "reopenPeriod" -> "{'reason':'" + Largest.NAME + "'}";
            case "approveRequest", "deletePolicy" -> "";
            case "defineAsset" -> "{'code':'A" + number + "','scale':18}";
            case "openAccount" -> largest.opening(Largest.id("new", number, 128));
            case "updateAccount" -> "{'metadata':" + largest.metadata() + "," + Largest.limits() + "}";
            case "updateTransfer" -> "{'labels':" + Largest.DENSE.replace("'x'", "'" + number % 10 + "'") + "}";
            case "createTransfer" -> turn(operation, () -> largest.transfer(0), () -> largest.payment(0));
            case "createTransferBatch" ->
                turn(
                        operation,
                        () -> largest.batch(() -> largest.split(0)),
                        () -> largest.batch(largest::hold),
                        () -> largest.batch(largest::templated, 200));
            case "createHoldBatch" ->
                adjustments(api.move("/holds", largest.hold()).id(), number);
            case "defineTemplate" ->
                "{'id':'new" + number + "','transfer':" + largest.storedBody("x".repeat(2000)) + "}";
            case "createSchedule" -> largest.schedule("new" + number);
            case "updateSchedule" -> turn(operation, () -> "{'status':'paused'}", () -> "{'status':'active'}");
            case "adjustHold" -> "{'amount':'1" + Largest.AMOUNT + "'}";
            case "captureHold" -> "{" + largest.fees(1, Largest.LEGS) + "," + largest.memo() + "}";
            case "deposit", "withdraw" -> "{'amount':'" + Largest.AMOUNT + "'," + largest.memo() + "}";
            case "reverseTransfer" -> "{'proRata':true,'amount':'" + Largest.AMOUNT + "'," + largest.memo() + "}";
            case "createHold" -> largest.hold();
            case "createItem" -> item(Largest.id("new", number, 100), 1);
            case "updateItem" -> "{'price':'" + number + "'}";
            case "restockItem" -> "{'quantity':1000000000}";
            case "createOrder" -> largest.order();
            case "closePeriod" -> closing();
            case "createWebhook" -> webhook(receiver);
            case "updateWebhook" -> "{'enabled':true}";
            case "importAccounts" -> Largest.denseFile("id,asset", 1000, i -> "file-" + number + "-" + i + ",USD");
            case "importTransfers" -> refusedRows();
            case "defineChartLine" -> largest.chartLine(100 + number);
            case "uploadBankStatement" -> largest.statement(number);
            case "createMatch" -> cancellingLines(api, bank);
            case "postBankLine" -> "{'account':'" + Largest.account(999) + "'}";
            case "removeChartLine", "deleteMatch", "removeBankUpload", "retryScheduleRun" -> "";
            case "retryImport", "releaseHold", "deleteWebhook", "revokeKey", "signOut" -> "";
            default -> throw new AssertionError("Give " + operation + " its largest request");
        };
        byte[] bytes = body.replace('\'', '"').getBytes(UTF_8);
        String idempotencyKey = largest.key();
        return () ->
                LargestAnswers.overtaken(service.send(route.method(), path, bytes, "Idempotency-Key", idempotencyKey));
    }

    /** Makes the record that the route uses up, if there is one, and returns its path. */
    private Optional<String> prepare(
            Api service, String ledger, Routes.Route route, int number, int mirror, Receiver receiver) {
        Api api = service.under("/v1/ledgers/" + ledger);
        String operation = route.operation().get("operationId").asString();
        String bank = "/accounts/" + Largest.account(mirror);
        return Optional.ofNullable(
                switch (operation) {
                    case "reverseTransfer" ->
                        route.at(
                                ledger,
                                api.move("/transfers", largest.transfer(0)).id());
                    case "adjustHold", "captureHold", "releaseHold" ->
                        route.at(ledger, api.move("/holds", largest.hold()).id());
                    case "removeChartLine" ->
                        route.at(
                                ledger,
                                api.post("/chart", largest.chartLine(100 + number))
                                        .is(201)
                                        .text("prefix"));
                    case "createMatch", "deleteMatch", "postBankLine", "removeBankUpload" -> {
                        String upload = api.post(bank + "/bank-statements", largest.statement(number))
                                .id();
                        Routes.Route filled = route.with("upload", upload)
                                .with(
                                        "line",
                                        api.get(bank + "/bank-lines?limit=1").text("data/0/id"));
                        yield (operation.equals("deleteMatch")
                                        ? filled.with(
                                                "match",
                                                api.post(bank + "/matches", cancellingLines(api, bank))
                                                        .id())
                                        : filled)
                                .at(ledger, Largest.account(mirror));
                    }
                    case "retryScheduleRun" ->
                        route.with("n", "0").at(ledger, largest.missedSchedule(api, "missed" + number));
                    case "deleteWebhook" ->
                        route.at(
                                ledger, api.post("/webhooks", webhook(receiver)).id());
                    case "approveRequest", "rejectRequest" -> route.at(ledger, ask(api));
                    case "reopenPeriod" ->
                        route.at(ledger, api.post("/period-closings", closing()).id());
                    case "deletePolicy" ->
                        route.at(
                                ledger,
                                service.post("/v1/policies", policy("p" + number))
                                        .id());
                    case "signOut" ->
                        "/v1/keys?id=" + service.post("/v1/keys", apiKey()).id();
                    case "revokeKey" ->
                        route.at(ledger, service.post("/v1/keys", apiKey()).id());
                    default -> null;
                });
    }

    private String ask(Api api) {
        return api.underPolicy("write", "'approvalAbove':{}")
                .move("/transfers", largest.transfer(0), largest.key())
                .is(202)
                .text("id");
    }

    /** For a route with several largest requests: each in turn. */
    @SafeVarargs
    private String turn(String operation, Supplier<String>... bodies) {
        return bodies[(turns.merge(operation, 1, Integer::sum) - 1) % bodies.length].get();
    }

    private String closing() {
        return "{'through':'" + Instant.parse("2020-01-01T00:00:00Z").plusSeconds(numbers.incrementAndGet()) + "'}";
    }

    private String refusedRows() {
        return Largest.denseFile(
                "from,to,amount,description",
                1000,
                i -> "nobody,none," + numbers.incrementAndGet() + "," + "😀".repeat(2000));
    }

    static List<Adapter> adapters() {
        return Adapter.bothOr(Adapter.MYBATIS);
    }
}
