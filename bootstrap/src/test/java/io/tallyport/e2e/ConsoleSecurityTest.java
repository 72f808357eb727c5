package io.tallyport.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What protects the console, seen in its HTTP. ConsoleBrowserTest covers its flows. */
class ConsoleSecurityTest extends OnBothAdapters {
    private static final Pattern TOKEN = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"");
    private final Map<String, String> cookies = new HashMap<>();
    private String token = "";

    private Api.Answer visit(String method, String path, String form) {
        Api.Answer answer = node.api()
                .withKey(null)
                .send(
                        method,
                        path,
                        form.getBytes(UTF_8),
                        "Content-Type",
                        "application/x-www-form-urlencoded",
                        "Cookie",
                        cookies.entrySet().stream()
                                .map(Object::toString)
                                .collect(Collectors.joining("; ", "a=b; ", "")));
        answer.headers()
                .allValues("Set-Cookie")
                .forEach(cookie -> cookies.put(cookie.split("=")[0], cookie.split("[=;]")[1]));
        TOKEN.matcher(answer.body()).results().findFirst().ifPresent(found -> token = found.group(1));
        return answer;
    }

    private Api.Answer signIn(String key) {
        visit("GET", "/login", "").is(200);
        return visit("POST", "/login", "_csrf=" + token + "&key=" + key);
    }

    @Test
    void signingInSetsASafeCookieThatOpensNoApiRoute() {
        assertThat(visit("GET", "/", "").is(302).header("Location")).isEqualTo("/login");
        assertThat(signIn("wrong").is(401).body()).contains("That key is not valid");
        assertThat(signIn(Api.ADMIN_KEY).is(302).header("Set-Cookie"))
                .contains("HttpOnly", "SameSite=Lax")
                .doesNotContain(Api.ADMIN_KEY);
        assertThat(visit("GET", "/ledgers/" + ledger, "").is(200).header("Content-Security-Policy"))
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
        visit("GET", "/v1/ledgers", "").is(401);
        assertThat(cookies).containsOnlyKeys("tallyport_session", "tallyport_csrf");

        String session = cookies.get("tallyport_session");
        visit("POST", "/logout", "_csrf=" + token).is(302);
        cookies.put("tallyport_session", session);
        visit("GET", "/ledgers", "").is(302);
    }

    @Test
    void aFormNeedsItsTokenAndSentManyTimesPaysOnce() {
        api.open("alice", "100");
        signIn(Api.ADMIN_KEY);
        String form = "from=alice&to=world:USD&amount=10&key=once";
        assertThat(visit("POST", "/ledgers/" + ledger + "/transfers", form)
                        .is(403)
                        .body())
                .contains("This form has expired");
        assertThat(Stream.generate(() -> visit("POST", "/ledgers/" + ledger + "/transfers", form + "&_csrf=" + token)
                                .is(302)
                                .header("Location"))
                        .limit(3)
                        .distinct())
                .hasSize(1);
        assertThat(api.balance("alice")).isEqualTo("90.00");
    }

    @Test
    void rolesAndScopeHoldAndRevokingAKeySignsItsUsersOut() {
        Api.Answer key = node.api()
                .post("/v1/keys", "{'name':'support','role':'read','ledger':'" + ledger + "'}")
                .is(201);
        signIn(key.text("key"));
        assertThat(visit("GET", "/", "").header("Location")).isEqualTo("/ledgers/" + ledger);
        assertThat(visit("GET", "/ledgers/" + ledger + "/accounts", "").is(200).body())
                .doesNotContain("Open an account");
        visit("POST", "/ledgers/" + ledger + "/accounts", "id=a&asset=USD&_csrf=" + token)
                .is(403);
        Stream.of("/keys", "/ledgers/main", "/ledgers/" + ledger + "/webhooks")
                .forEach(path ->
                        assertThat(visit("GET", path, "").is(403).body()).contains("does not allow this"));
        Stream.of("/accounts/nobody", "/accounts/nobody/statement", "/transfers/x")
                .forEach(path -> assertThat(visit("GET", "/ledgers/" + ledger + path, "")
                                .is(404)
                                .body())
                        .contains("<h1>Not found"));

        node.api().delete("/v1/keys/" + key.id()).is(204);
        assertThat(visit("GET", "/ledgers/" + ledger, "").header("Location")).isEqualTo("/login");
    }

    @Test
    void aSessionAndItsFormsWorkOnAnotherNode() {
        signIn(Api.ADMIN_KEY);
        try (Node other = Node.start(adapter, node.login(), "--server.forward-headers-strategy=native")) {
            node = other;
            visit("POST", "/ledgers/" + ledger + "/accounts", "id=a&asset=usd&_csrf=" + token)
                    .is(302);
            assertThat(other.api().get("/login", "X-Forwarded-Proto", "https").header("Set-Cookie"))
                    .contains("Secure");
        }
        assertThat(api.balance("a")).isEqualTo("0.00");
    }
}
