package io.tallyport.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Browser;
import io.tallyport.support.IdentityProvider;
import io.tallyport.support.Node;
import io.tallyport.support.Postgres;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** OpenID Connect against a provider on loopback. Each sign-in starts on one node and ends on the other, on another adapter. */
@Tag("slow")
class ProviderSignInTest {

    private static final List<Node> NODES = new ArrayList<>();
    private static IdentityProvider provider;
    private static Api api;

    private final Browser browser = new Browser();
    private final Map<String, String> cookies = browser.cookies;

    @BeforeAll
    static void start() throws IOException {
        provider = new IdentityProvider();
        Login database = Postgres.fresh();

        for (Adapter adapter : Adapter.values()) {
            NODES.add(
                    Node.start(
                            adapter,
                            database,
                            provider.settings(
                                    "--tallyport.sign-in.roles=support=write@shop,audit=read,desk=write@shop/desk,lost=admin/absent")));
        }
        api = NODES.get(0).api().newLedger("shop");
        NODES.get(0).api().newLedger("other");
    }

    @AfterAll
    static void stop() {
        NODES.forEach(Node::close);
        provider.close();
    }

    private Api.Answer visit(int node, String path, String... form) {
        return browser.visit(NODES.get(node).api(), path, form);
    }

    /** The path to which the provider sends the browser back. */
    private String vouch(int node, String subject, String... groups) {
        return provider.vouch(
                browser,
                NODES.get(node).api(),
                subject,
                Map.of("name", "<i>" + subject + "</i> at work", "groups", List.of(groups)));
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
    void aPersonHasThePolicyOfTheirMappingAndAChangeReachesTheOtherNode() {
        Api admin = NODES.get(0).api();
        admin.post("/v1/policies", "{'id':'desk','scopes':['accounts:read']}").is(201);
        admin.delete("/v1/policies/desk").is(409, "in_use");
        Api key = NODES.get(1)
                .api()
                .withKey(admin.post("/v1/keys", "{'name':'k','role':'read','policy':'desk'}")
                        .text("key"));
        signIn(1, "clerk", "desk");
        visit(1, "/ledgers/shop/accounts").is(200);
        visit(1, "/ledgers/shop/holds").is(403);
        key.get("/v1/ledgers/shop/holds").is(403);

        admin.put("/v1/policies/desk", "{'scopes':['holds:read']}").is(200);

        visit(1, "/ledgers/shop/holds").is(200);
        await().until(() -> key.get("/v1/ledgers/shop/holds").status() == 200);
        assertThat(signIn(0, "stray", "lost")).endsWith("/login?refused=no_policy");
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

    /** AD FS makes subjects of base64. A subject may also be too long for an id, which is then its hash. */
    @ParameterizedTest
    @ValueSource(strings = {"k3/Zx+9w=", "a//b;c%d\\e", "../x", "Zoë"})
    void anAdminSignsOutAPersonWhateverTheirSubject(String subject) {
        for (int node = 0; node < 2; node++) {
            signIn(node, subject, "support");
            visit(node, "/ledgers/shop").is(200);

            NODES.get(node)
                    .api()
                    .delete("/v1/keys?id=" + URLEncoder.encode("person:work:" + subject, UTF_8))
                    .is(204);

            visit(1 - node, "/ledgers/shop").is(302);
        }
    }

    @Test
    void aClaimThatDidNotArriveIsNamed() {
        Api service = NODES.get(0).api();
        String absent = provider.signIn(browser, service, "without-scope", Map.of());
        String overflowed =
                provider.signIn(browser, service, "in-many", Map.of("_claim_names", Map.of("groups", "src1")));

        assertThat(visit(0, absent).body()).contains("sent no claim &quot;groups&quot;");
        assertThat(visit(0, overflowed).body()).contains("sent no claim &quot;groups&quot;", "too many");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAddressGivesARoleOnlyIfSomeoneVouchesForIt(boolean trusted) {
        try (Node node = Node.start(
                Adapter.values()[trusted ? 1 : 0],
                NODES.get(0).login(),
                provider.settings(
                        "--tallyport.sign-in.claim=email",
                        "--tallyport.sign-in.roles=ops@example.com=admin",
                        "--tallyport.sign-in.trust-email=" + trusted))) {
            BiFunction<String, Object, Boolean> admitted = (claim, value) -> !provider.signIn(
                            browser, node.api(), "guest", Map.of("email", "ops@example.com", claim, value))
                    .contains("refused");

            assertThat(admitted.apply("name", "Guest")).isEqualTo(trusted);
            assertThat(admitted.apply("email_verified", false)).isFalse();
            assertThat(admitted.apply("xms_edov", false)).isFalse();
            assertThat(admitted.apply("email_verified", true)).isTrue();
            assertThat(admitted.apply("email_verified", "true")).isTrue();
            assertThat(admitted.apply("xms_edov", true)).isTrue();
            assertThat(browser.visit(node.api(), "/login?refused=unverified").body())
                    .contains("did not say that it has verified");
        }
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
