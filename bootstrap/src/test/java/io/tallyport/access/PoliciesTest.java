package io.tallyport.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.Browser;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PoliciesTest extends OnBothAdapters {
    private Api service;
    private String policy;

    @BeforeEach
    void nameAPolicy() {
        service = node.api();
        policy = "/v1/policies/" + ledger;
    }

    private Api.Answer create(String fields) {
        return service.post("/v1/policies", "{'id':'" + ledger + "'," + fields + "}");
    }

    private Api.Answer key(Api maker, String fields) {
        return maker.post("/v1/keys", "{'name':'k','role':'admin'" + fields + "}");
    }

    @Test
    void aPolicyIsStoredReplacedAndDeletedOnceNobodyHasIt() {
        String all =
                "'scopes':['accounts:read'],'payers':['shops:'],'approvalAbove':{'USD':'500.50'},'requestsPerSecond':50";
        Api.Answer created = create(all).is(201);
        assertThat(create(all).is(200).json())
                .isEqualTo(created.json())
                .isEqualTo(service.get(policy).json());
        assertThat(created.text("approvalAbove/USD")).isEqualTo("500.5");
        assertThat(service.all("/v1/policies?limit=100")).contains(created.json());
        create("'payers':[]").is(409, "already_exists");
        Api.Answer key = key(service, ",'policy':'" + ledger + "'").is(201);
        Api client = api.withKey(key.text("key"));
        client.get("/accounts").is(200);

        assertThat(service.put(policy, "{'scopes':[]}").is(200).json().propertyNames())
                .containsExactly("id", "scopes");

        assertThat(client.get("/accounts").is(403, "forbidden").text("scope")).isEqualTo("accounts:read");
        assertThat(service.delete(policy).is(409, "in_use").text("detail")).contains(key.id());
        service.delete("/v1/keys/" + key.id()).is(204);
        service.delete(policy).is(204);
        service.put(policy, "{}").is(404, "not_found");
        key(service, ",'policy':'" + ledger + "'").invalid("policy");
    }

    @Test
    void aMistakeIsNamed() {
        create("'scopes':['account:read']").invalid("scopes");
        create("'payers':['']").invalid("payers");
        create("'approvalAbove':{'usd':'1'}").invalid("approvalAbove");
        create("'approvalAbove':{'USD':'-1'}").invalid("approvalAbove.USD");
        create("'approvalAbove':{'USD':null}").is(400, "invalid_request");
        create("'requestsPerSecond':0").invalid("requestsPerSecond");
        service.put(policy, "{'id':'other'}").invalid("id");
    }

    @Test
    void anAdminWithAPolicyMakesAndRevokesNoKeyAndChangesNoPolicy() {
        String stronger = key(service, "").id();
        Api narrowed = service.underPolicy("admin", "");
        key(narrowed, "").is(403, "forbidden");
        narrowed.delete("/v1/keys/" + stronger).is(403, "forbidden");
        narrowed.delete("/v1/keys?id=" + stronger).is(403, "forbidden");
        narrowed.post("/v1/policies", "{'id':'" + ledger + "'}").is(403, "forbidden");
        Api scoped = service.underPolicy("admin", "'scopes':['accounts:read']");
        scoped.post("/v1/ledgers", "{'id':'" + ledger + "-2'}").is(403, "forbidden");
        scoped.get("/actuator/info").is(403, "forbidden");
    }

    @Test
    void aKeyShowsItsUseEndsWithItsSessionsAndMakesNoneThatOutlastsIt() {
        Instant now = Instant.parse("2031-01-01T00:00:00Z");
        Node.CLOCK.set(now);
        key(service, ",'expiresAt':'" + now + "'").invalid("expiresAt");
        Api.Answer made = key(service, ",'expiresAt':'2031-01-02T00:00:00Z'").is(201);
        Api brief = service.withKey(made.text("key"));
        assertThat(made.json().has("lastUsedAt")).isFalse();

        key(brief, "").is(403, "forbidden");
        key(brief, ",'expiresAt':'2031-01-03T00:00:00Z'").is(403, "forbidden");
        key(brief, ",'expiresAt':'2031-01-02T00:00:00Z'").is(201);
        assertThat(service.all("/v1/keys?limit=1000"))
                .filteredOn(key -> key.get("id").asString().equals(made.id()))
                .singleElement()
                .satisfies(key -> assertThat(Instant.parse(key.get("lastUsedAt").asString()))
                        .isEqualTo(now));
        Node.CLOCK.set(now.plus(Duration.ofHours(23)));
        Browser late = Browser.signedIn(service, made.text("key"));
        late.visit(service, "/keys").is(200);
        brief.get("/v1/ledgers").is(200);

        Node.CLOCK.set(now.plus(Duration.ofDays(1)));
        brief.get("/v1/ledgers").is(401, "unauthenticated");
        late.visit(service, "/keys").is(302);
    }

    @Test
    void aKeyPastItsRateIsToldToWaitAndUsesUpNoKey() {
        api.open("alice", "0");
        Api slow = api.underPolicy("write", "'requestsPerSecond':1");
        Api.Answer refused = IntStream.range(0, 100)
                .mapToObj(i -> slow.move("/accounts/alice/deposits", "{'amount':'1'}", "k" + i))
                .filter(answer -> answer.status() != 201)
                .findFirst()
                .orElseThrow()
                .is(429, "rate_limited");
        assertThat(refused.header("Retry-After")).isEqualTo("1");
        assertThat(api.balance("alice"))
                .isEqualTo(api.get("/attempts").each("data", "outcome").size() + ".00");
    }
}
