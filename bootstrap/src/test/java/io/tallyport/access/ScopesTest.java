package io.tallyport.access;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.access.Resource;
import io.tallyport.support.Api;
import io.tallyport.support.Browser;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Routes;
import io.tallyport.web.http.Scoped;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

class ScopesTest extends OnBothAdapters {
    /** By the end of a path, in the API or the console. The first that fits counts. */
    private static final List<String> SCOPES = List.of(
            ".*/reversals.* reversals",
            ".*/(bank-|matches|reconciliation).* reconciliation",
            ".*/(deposits|withdrawals) transfers",
            "/(accounts|assets|lookup).* accounts",
            "/(transfer|attempts|pay).* transfers",
            "/hold.* holds",
            "/(items|orders).* orders",
            "/(period-)?closings.* closings",
            "/(trial-balance|balance-sheet|income-statement|verification|export) reports",
            "/\\{kind:balance-sheet.* reports",
            "/(templates|schedules|imports|chart|events|webhooks|approvals).* $1");

    private static String resource(String path) {
        return SCOPES.stream()
                .map(rule -> rule.split(" "))
                .filter(rule -> path.matches(rule[0]))
                .map(rule -> path.replaceFirst(rule[0], rule[1]))
                .findFirst()
                .orElseThrow(() -> new AssertionError("Give " + path + " a scope"));
    }

    private Map<RequestMappingInfo, HandlerMethod> handlers() {
        return node.context()
                .getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .getHandlerMethods();
    }

    @Test
    void everyRouteOfTheApiAndTheConsoleDeclaresTheScopeOfItsPath() {
        List<String> checked = new ArrayList<>();
        handlers().forEach((mapping, route) -> {
            if (route.getBeanType().getName().startsWith("io.tallyport.web")) {
                Scoped declared = requireNonNullElseGet(
                        route.getMethodAnnotation(Scoped.class),
                        () -> requireNonNull(route.getBeanType().getAnnotation(Scoped.class), route + " has no scope"));
                for (String path : mapping.getPatternValues()) {
                    String[] halves = path.split("/\\{ledger}(?=/)");
                    assertThat(List.of(declared.value()))
                            .as(path)
                            .map(Resource::code)
                            .isEqualTo(halves.length < 2 ? List.of() : List.of(resource(halves[1])));
                    checked.add(path);
                }
            }
        });
        assertThat(checked).hasSizeGreaterThan(150);
    }

    @Test
    void everyRouteOfTheApiNeedsItsScopeAndNoOther() {
        Map<String, Api> having = new HashMap<>();
        Api none = node.api().underPolicy("admin", "'scopes':[]");
        for (Routes.Route route : Routes.of(node.api())) {
            if (route.path().contains("{ledger}/")) {
                String scope = resource(route.path().split("\\{ledger}")[1])
                        + (route.method().equals("GET") ? ":read" : ":write");
                String path = route.at(ledger.value(), "x");
                assertThat(none.send(route.method(), path, new byte[0])
                                .is(403, "forbidden")
                                .text("scope"))
                        .isEqualTo(scope);
                Api only = having.computeIfAbsent(
                        scope, key -> node.api().underPolicy("admin", "'scopes':['" + scope + "']"));
                assertThat(only.send(route.method(), path, new byte[0]).status())
                        .as("%s", route)
                        .isIn(200, 400, 404);
                if (route.operation().path("parameters").toString().contains("\"dryRun\"")) {
                    assertThat(only.send(route.method(), path + "?dryRun=true", new byte[0])
                                    .is(403, "forbidden")
                                    .text("scope"))
                            .endsWith(":read");
                }
            }
        }
    }

    @Test
    void aPolicyGivesNothingThatTheRoleLacks() {
        api.underPolicy("read", "'scopes':['accounts:write']")
                .post("/accounts", "{'id':'a','asset':'USD'}")
                .is(403, "forbidden");
    }

    @Test
    void aDryRunTellsNoBalanceToWhoMayNotReadIt() {
        api.open("alice", "731");
        String body = Api.leg("alice", "world:USD", "9999");
        assertThat(api.underPolicy("write", "'scopes':['transfers:write','transfers:read']")
                        .post("/transfers?dryRun=true", body)
                        .is(403, "forbidden")
                        .text("scope"))
                .isEqualTo("accounts:read");
        assertThat(api.underPolicy("write", "'scopes':['transfers:write','transfers:read','accounts:read']")
                        .post("/transfers?dryRun=true", body)
                        .text("problem/available"))
                .isEqualTo("731.00");
    }

    @Test
    void theConsoleShowsAndTakesOnlyWhatThePolicyAllows() {
        api.post("/accounts", "{'id':'alice','asset':'USD','name':'Alice Secret'}")
                .is(201);
        String paid = "/transfers/"
                + api.move("/accounts/alice/deposits", "{'amount':'731','description':'Wages'}")
                        .id();
        Api service = node.api();
        String base = "/ledgers/" + ledger;
        Browser clerk = Browser.signedIn(
                service,
                service.underPolicy("write", "'scopes':['transfers:read','transfers:write']")
                        .key());
        String token = clerk.token(service, base);

        assertThat(clerk.visit(service, base + paid).is(200).body())
                .contains("Wages")
                .doesNotContain("Alice Secret", "Review the refund", "/holds", "/balance-sheet", "/keys");
        clerk.visit(service, base + "/accounts/alice").is(403);
        clerk.visit(service, base + paid + "/reversals", token, "key=k").is(403);
        assertThat(clerk.visit(
                                service,
                                base + "/pay/review",
                                token,
                                "from=alice",
                                "to=world:USD",
                                "amount=9999",
                                "key=k")
                        .is(403)
                        .body())
                .contains("accounts:read")
                .doesNotContain("731");

        Browser blind = Browser.signedIn(
                service,
                service.underPolicy("write", "'scopes':['reversals:write']").key());
        assertThat(blind.visit(service, base).is(200).body()).doesNotContain("731", "Wages", "New transfer");
        assertThat(blind.visit(service, base + paid + "/reversals", blind.token(service, base), "key=k", "amount=x")
                        .is(403)
                        .body())
                .doesNotContain("Wages");
    }
}
