package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.Postgres;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import no.nav.security.mock.oauth2.MockOAuth2Server;
import no.nav.security.mock.oauth2.token.DefaultOAuth2TokenCallback;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** OpenID Connect against a provider on loopback. Each sign-in starts on one node and ends on the other, on another adapter. */
class ProviderSignInTest {
    private static final MockOAuth2Server PROVIDER = new MockOAuth2Server();
    private static final List<Node> NODES = new ArrayList<>();
    private static Api api;

    private final Map<String, String> cookies = new HashMap<>();

    @BeforeAll
    static void start() throws IOException {
        PROVIDER.start(InetAddress.getByName("127.0.0.1"), 0);
        Login database = Postgres.fresh();
        String client = "--spring.security.oauth2.client.";
        for (Adapter adapter : Adapter.values()) {
            NODES.add(Node.start(
                    adapter,
                    database,
                    client + "provider.work.issuer-uri=" + PROVIDER.issuerUrl("work"),
                    client + "registration.work.client-id=tallyport",
                    client + "registration.work.client-secret=for-tests",
                    client + "registration.work.scope=openid,profile",
                    "--tallyport.sign-in.roles=support=write@shop,audit=read"));
        }
        api = NODES.get(0).api().newLedger("shop");
        NODES.get(0).api().newLedger("other");
    }

    @AfterAll
    static void stop() {
        NODES.forEach(Node::close);
        PROVIDER.shutdown();
    }

    private Api.Answer visit(int node, String path, String... form) {
        Api server = NODES.get(node).api().withKey(null);
        String cookie = cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; "));
        Api.Answer answer = form.length == 0
                ? server.get(path, "Cookie", cookie)
                : server.post(
                        path,
                        String.join("&", form),
                        "Cookie",
                        cookie,
                        "Content-Type",
                        "application/x-www-form-urlencoded");
        answer.headers().allValues("Set-Cookie").stream()
                .map(header -> header.split(";")[0].split("=", 2))
                .forEach(pair -> cookies.compute(pair[0], (name, old) -> pair[1].isEmpty() ? null : pair[1]));
        return answer;
    }

    /** The path to which the provider sends the browser back. */
    private String vouch(int node, String subject, String... groups) {
        PROVIDER.enqueueCallback(new DefaultOAuth2TokenCallback(
                "work",
                subject,
                "JWT",
                List.of("tallyport"),
                Map.of("name", "<i>" + subject + "</i> at work", "groups", List.of(groups)),
                3600));
        String provider = visit(node, "/oauth2/authorization/work").is(302).header("Location");
        URI back = URI.create(new Api(provider, null).get("").is(302).header("Location"));
        return back.getRawPath() + "?" + back.getRawQuery();
    }

    private String signIn(int node, String subject, String... groups) {
        return visit(1 - node, vouch(node, subject, groups)).is(302).header("Location");
    }

    private String token(String path) {
        return "_csrf=" + visit(0, path).is(200).body().replaceFirst("(?s).*name=\"_csrf\" value=\"([^\"]+)\".*", "$1");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aPersonReturnsToTheirLinkActsWithinTheirLedgerAndIsNamedInTheHistory(int node) {
        String account = "/accounts/wallet" + node;
        api.open("wallet" + node, "0");
        visit(node, "/ledgers/shop" + account + "?first=2026-01-01").is(302);
        assertThat(visit(node, "/login").body()).contains("Sign in with Work");

        assertThat(signIn(node, "agent" + node, "staff", "support"))
                .endsWith("/ledgers/shop" + account + "?first=2026-01-01");

        visit(node, "/ledgers/shop" + account + "/status", token("/ledgers/shop"), "to=frozen", "reason=Asked")
                .is(302);
        assertThat(api.get(account + "/history").text("data/0/keyId")).isEqualTo("person:work:agent" + node);
        assertThat(visit(node, "/ledgers/shop" + account).body())
                .contains("&lt;i&gt;agent" + node + "&lt;/i&gt; at work");
        visit(node, "/ledgers/other").is(403);
        visit(node, "/keys").is(403);
        visit(node, "/v1/ledgers/shop/accounts").is(401);
        assertThat(NODES.get(node).api().get("/v1/keys").body()).doesNotContain("person:");
    }

    @Test
    void aReaderSeesEveryLedgerAndChangesNothing() {
        signIn(0, "auditor", "audit");

        visit(0, "/ledgers/other/accounts", token("/ledgers/other"), "id=new", "asset=USD")
                .is(403);
    }

    @Test
    void aPersonWithNoMappingIsRefusedAndLosesTheirSessions() {
        signIn(0, "leaver", "support");
        Map<String, String> earlier = Map.copyOf(cookies);
        cookies.clear();

        assertThat(signIn(1, "leaver", "staff")).endsWith("/login?refused=unmapped");

        assertThat(visit(0, "/login?refused=unmapped").body()).contains("You have no role here");
        visit(0, "/ledgers/shop").is(302);
        cookies.putAll(earlier);
        visit(0, "/ledgers/shop").is(302);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void anAdminEndsAPersonsSessionsForGood(int node) {
        signIn(node, "careless" + node, "support");
        Map<String, String> stolen = Map.copyOf(cookies);
        cookies.clear();

        NODES.get(node).api().delete("/v1/keys/person:work:careless" + node).is(204);
        signIn(node, "careless" + node, "support");

        visit(node, "/ledgers/shop").is(200);
        cookies.putAll(stolen);
        visit(node, "/ledgers/shop").is(302);
    }

    @Test
    void anAnswerThatThisBrowserDidNotAskForSignsNobodyIn() {
        String answer = vouch(0, "someone", "support");
        Map<String, String> asker = Map.copyOf(cookies);
        cookies.clear();

        assertThat(visit(1, answer).header("Location")).endsWith("/login?refused=failed");
        visit(1, "/oauth2/authorization/work").is(302);
        assertThat(visit(1, answer).header("Location")).endsWith("/login?refused=failed");
        visit(1, "/ledgers/shop").is(302);

        cookies.putAll(asker);
        assertThat(visit(1, answer).header("Location")).doesNotContain("refused");
    }

    @Test
    void keysStillSignIn() {
        visit(1, "/login", token("/login"), "key=" + Api.ADMIN_KEY).is(302);

        visit(0, "/keys").is(200);
    }
}
