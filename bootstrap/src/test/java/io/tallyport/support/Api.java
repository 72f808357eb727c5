package io.tallyport.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tallyport.web.openapi.ProblemCode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An HTTP client with a base URL and a key. Bodies may use single quotes for double ones. */
public record Api(String base, @Nullable String key) {
    public static final String ADMIN_KEY = "admin-key-for-tests";
    public static final JsonMapper JSON = new JsonMapper();
    public static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(5))
            .build();

    /** A response. */
    public record Answer(int status, String body, java.net.http.HttpHeaders headers) {
        public JsonNode json() {
            return JSON.readTree(body);
        }

        /** The value at a path such as {@code legs/0/amount}, as text; empty if it is absent. */
        public String text(String path) {
            return json().at("/" + path).asString("");
        }

        public String header(String name) {
            return headers.firstValue(name).orElse("");
        }

        public boolean replayed() {
            return header("Idempotent-Replayed").equals("true");
        }

        /** The status, and the problem's code if there is one. */
        public String outcome() {
            return status < 400 ? String.valueOf(status) : status + " " + text("code");
        }

        public Answer is(int expected) {
            assertThat(status).as(body).isEqualTo(expected);
            return this;
        }

        public Answer is(int expected, String code) {
            assertThat(is(expected).text("code")).as(body).isEqualTo(code);
            assertThat(header("Content-Type")).startsWith("application/problem+json");
            return this;
        }

        /** Every test that expects a refusal also holds the manual to the fields that it has. */
        public Answer refused(String code) {
            Set<String> facts = new HashSet<>(is(422, code).json().propertyNames());
            facts.removeAll(List.of("title", "status", "code", "detail"));
            assertThat(ProblemCode.all())
                    .filteredOn(known -> known.code().equals(code))
                    .singleElement()
                    .satisfies(known -> assertThat(facts)
                            .as(body)
                            .isSubsetOf(Stream.concat(known.fields().stream(), Stream.of("leg", "line", "source"))
                                    .toList()));
            return this;
        }

        public Answer invalid(String field) {
            assertThat(is(400, "invalid_request").text("errors/0/field"))
                    .as(body)
                    .isEqualTo(field);
            return this;
        }

        public String id() {
            return is(201).text("id");
        }

        /** One field of each element of an array. */
        public List<String> each(String array, String field) {
            return json().at("/" + array)
                    .valueStream()
                    .map(row -> row.at("/" + field).asString(""))
                    .toList();
        }
    }

    public static Api admin(int port) {
        return new Api("http://127.0.0.1:" + port, ADMIN_KEY);
    }

    public Api under(String path) {
        return new Api(base + path, key);
    }

    public Api withKey(@Nullable String other) {
        return new Api(base, other);
    }

    /** Creates a ledger, and returns a client under it. */
    public Api newLedger(String id) {
        post("/v1/ledgers", "{'id':'" + id + "'}").is(201);
        return under("/v1/ledgers/" + id);
    }

    public Answer get(String path, String... headers) {
        return send("GET", path, new byte[0], headers);
    }

    public Answer post(String path, String json, String... headers) {
        return send("POST", path, json.replace('\'', '"').getBytes(UTF_8), headers);
    }

    public Answer patch(String path, String json) {
        return send("PATCH", path, json.replace('\'', '"').getBytes(UTF_8));
    }

    public Answer put(String path, String json) {
        return send("PUT", path, json.replace('\'', '"').getBytes(UTF_8));
    }

    /** A client with a new key, under a new policy that has these fields. */
    public Api underPolicy(String role, String fields) {
        Api service = new Api(base.replaceFirst("/v1/.*", ""), ADMIN_KEY);
        String policy = service.post(
                        "/v1/policies",
                        "{'id':'p" + UUID.randomUUID() + "'" + (fields.isEmpty() ? "" : "," + fields) + "}")
                .id();
        return withKey(service.post("/v1/keys", "{'name':'Clerk','role':'" + role + "','policy':'" + policy + "'}")
                .is(201)
                .text("key"));
    }

    public Answer delete(String path) {
        return send("DELETE", path, new byte[0]);
    }

    /** Posts under a new idempotency key. */
    public Answer move(String path, String json) {
        return move(path, json, UUID.randomUUID().toString());
    }

    public Answer move(String path, String json, String idempotencyKey) {
        return post(path, json, "Idempotency-Key", idempotencyKey);
    }

    public HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(base + path)).timeout(Duration.ofMinutes(5));
        return key == null ? request : request.header("Authorization", "Bearer " + key);
    }

    public Answer send(String method, String path, byte[] body, String... headers) {
        HttpRequest.Builder request = request(path).method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        return send((headers.length == 0 ? request : request.headers(headers)).build());
    }

    public static Answer send(HttpRequest request) {
        try {
            HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString(UTF_8));
            return new Answer(response.statusCode(), response.body(), response.headers());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Every row of a list, following its cursors. {@code path} must have a query. */
    public List<JsonNode> all(String path) {
        List<JsonNode> rows = new ArrayList<>();
        String cursor = "";
        do {
            JsonNode page = get(path + "&cursor=" + cursor).is(200).json();
            page.get("data").forEach(rows::add);
            cursor = page.get("next").isNull() ? "" : page.get("next").asString();
        } while (!cursor.isEmpty());
        return rows;
    }

    /** Opens a dollar account with a balance. */
    public void open(String account, String balance) {
        post("/accounts", "{'id':'" + account + "','asset':'USD'}").is(201);
        if (!balance.equals("0")) {
            move("/accounts/" + account + "/deposits", "{'amount':'" + balance + "'}")
                    .is(201);
        }
    }

    public Answer transfer(String from, String to, String amount) {
        return move("/transfers", leg(from, to, amount));
    }

    public static String leg(String from, String to, String amount) {
        return "{'from':'" + from + "','to':'" + to + "','amount':'" + amount + "'}";
    }

    public Answer account(String id) {
        return get("/accounts/" + id).is(200);
    }

    public String balance(String account) {
        return account(account).text("balance");
    }

    /** Imports a file, and returns its progress once it has ended. */
    public Answer importFile(String path, byte[] file) {
        return awaitImport(send("POST", "/imports/" + path, file));
    }

    public Answer awaitImport(Answer started) {
        String id = started.is(202).text("id");
        return await().atMost(Duration.ofMinutes(10))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .until(
                        () -> get("/imports/" + id).is(200),
                        run -> !run.text("status").equals("running"));
    }

    public void assertVerified() {
        Answer verification = get("/verification").is(200);
        assertThat(verification.text("ok")).as(verification.body()).isEqualTo("true");
    }
}
