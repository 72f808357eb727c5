package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Routes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class AccessTest extends OnBothAdapters {
    private Api keyed(String role, @Nullable Object scope) {
        return node.api()
                .withKey(node.api()
                        .post(
                                "/v1/keys",
                                "{'name':'test','role':'" + role + "'"
                                        + (scope == null ? "}" : ",'ledger':'" + scope + "'}"))
                        .is(201)
                        .text("key"));
    }

    @Test
    void everyRouteAnswersEveryRoleAndScopeAsTheContractSays() {
        List<String> roles = List.of("read", "write", "admin");
        List<Routes.Route> routes = Routes.of(node.api());
        assertThat(routes).hasSizeGreaterThan(45);
        for (String role : roles) {
            for (Object scope : Arrays.asList(null, ledger, "main")) {
                Api client = keyed(role, scope);
                for (Routes.Route route : routes) {
                    boolean listsLedgers = route.toString().equals("GET /v1/ledgers");
                    boolean global = !route.path().contains("{ledger}") && !listsLedgers;
                    String needed = global
                                    || route.path().contains("/webhooks")
                                    || route.path().endsWith("/reopening")
                            ? "admin"
                            : route.method().equals("GET") ? "read" : "write";
                    boolean inScope = scope == null || listsLedgers || (!global && scope == ledger);
                    Api.Answer answer = client.send(route.method(), route.at(ledger.value(), "x"), new byte[0]);
                    if (inScope && roles.indexOf(role) >= roles.indexOf(needed)) {
                        assertThat(answer.status())
                                .as("%s as %s of %s", route, role, scope)
                                .isIn(200, 400, 404);
                    } else {
                        assertThat(answer.outcome())
                                .as("%s as %s of %s", route, role, scope)
                                .isEqualTo("403 forbidden");
                    }
                }
            }
        }
        for (String key : Arrays.asList(null, "tp_wrong")) {
            routes.forEach(route -> node.api()
                    .withKey(key)
                    .send(route.method(), route.at(ledger.value(), "x"), new byte[0])
                    .is(401, "unauthenticated"));
        }
    }

    @Test
    void aPathSpelledAnotherWayGetsNoFurther() {
        Api writer = keyed("write", ledger);
        writer.get("/v1/ledgers/" + ledger + "/%77ebhooks").is(403, "forbidden");
        assertThat(writer.get("/v1/ledgers/" + ledger + "/../main/accounts").status())
                .isIn(400, 403);
        assertThat(writer.get("/v1/ledgers/" + ledger + "/webhooks;x").status()).isIn(400, 403);
        assertThat(writer.get("/v1/ledgers").each("data", "id")).containsExactly(ledger.value());
    }

    @Test
    void aKeyIsShownOnceStoredHashedNamedInEventsAndRevocable() {
        Api.Answer created =
                node.api().post("/v1/keys", "{'name':'till','role':'write'}").is(201);
        Api till = api.withKey(created.text("key"));
        till.open("alice", "1");
        assertThat(api.get("/attempts").each("data", "keyId")).containsExactly(created.id());
        assertThat(node.api().all("/v1/keys?limit=5").toString())
                .contains(created.id())
                .doesNotContain(created.text("key"));
        assertThat(node.sql().queryForList("select * from api_keys").toString()).doesNotContain(created.text("key"));
        node.api().delete("/v1/keys/" + created.id()).is(204);
        till.get("/accounts").is(401, "unauthenticated");
        node.api().delete("/v1/keys/" + created.id()).is(404, "not_found");
    }

    @Test
    void probesAndDocumentsAreOpenAndMetricsAreNot() {
        Api anonymous = node.api().withKey(null);
        Stream.of(
                        "/actuator/health",
                        "/actuator/health/liveness",
                        "/actuator/health/readiness",
                        "/v3/api-docs",
                        "/swagger-ui/index.html")
                .forEach(path -> anonymous.get(path).is(200));
        anonymous.get("/actuator/prometheus").is(401, "unauthenticated");
        keyed("admin", ledger).get("/actuator/prometheus").is(403, "forbidden");
        assertThat(keyed("read", null).get("/actuator/info").text("persistence"))
                .isEqualTo(adapter.profile());
        node.api().get("/v1/ledgers/absent/accounts").is(404, "not_found");
        node.api().post("/v1/ledgers", "{'id':'main'}").is(409, "already_exists");
    }

    @Test
    void onlyTheChosenStackStarts() {
        assertThat(node.context().getBeanNamesForType(LedgerStore.class))
                .containsExactly(
                        adapter == Adapter.JPA ? "io.tallyport.jpa.ledger.JpaLedgerStore" : "tallyportLedgerStore");
        assertThat(node.context().containsBean("tallyportSessions")).isEqualTo(adapter == Adapter.JPA);
    }
}
