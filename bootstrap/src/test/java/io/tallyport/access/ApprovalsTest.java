package io.tallyport.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Race;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ApprovalsTest extends OnBothAdapters {
    private static final String SIXTY = Api.leg("alice", "bob", "60");

    private Api clerk;

    @BeforeEach
    void openAccounts() {
        api.open("alice", "100");
        api.open("bob", "0");
        clerk = api.underPolicy("write", "'approvalAbove':{'USD':'50'}");
    }

    private String ask(String body, String key) {
        return "/approvals/" + clerk.move("/transfers", body, key).is(202).text("id");
    }

    private Api.Answer approve(String approval) {
        return api.post(approval + "/approval", "").is(200);
    }

    @Test
    void aKeyAnswersTheSameWhileItWaitsAndThenWithItsTransfer() {
        assertThat(clerk.post("/transfers?dryRun=true", SIXTY).is(200).text("status"))
                .isEqualTo("202");
        Api.Answer asked = clerk.move("/transfers", SIXTY, "k").is(202);
        String approval = "/approvals/" + asked.text("id");
        assertThat(Stream.of("status", "request/legs/0/amount", "legs/0/amount").map(asked::text))
                .containsExactly("pending", "60", "60.00");
        assertThat(api.get(approval).json()).isEqualTo(asked.json());
        for (Api anyone : List.of(clerk, api)) {
            assertThat(anyone.move("/transfers", SIXTY, "k").is(202).json()).isEqualTo(asked.json());
            anyone.move("/transfers", Api.leg("alice", "bob", "1"), "k").refused("idempotency_key_reused");
        }
        assertThat(api.post("/transfer-batches", "{'transfers':[" + SIXTY.replace("{", "{'idempotencyKey':'k',") + "]}")
                        .text("results/0/problem/code"))
                .isEqualTo("approval_pending");
        assertThat(api.get("/approvals?status=pending").each("data", "id")).containsExactly(asked.text("id"));
        assertThat(api.balance("bob")).isEqualTo("0.00");

        Api.Answer approved = approve(approval);

        assertThat(approved.text("status")).isEqualTo("approved");
        assertThat(approve(approval).json())
                .isEqualTo(approved.json())
                .isEqualTo(api.get(approval).json());
        JsonNode transfer = approved.json().at("/result/transfer");
        assertThat(transfer.get("approval").valueStream().map(JsonNode::asString))
                .containsExactly(asked.text("id"), asked.text("requestedBy"), "admin");
        assertThat(clerk.move("/transfers", SIXTY, "k").is(201).json())
                .isEqualTo(transfer)
                .isEqualTo(api.get("/transfers?idempotencyKey=k").json().at("/data/0"));
        assertThat(api.get("/attempts?idempotencyKey=k").each("data", "outcome"))
                .containsExactly("posted");
        assertThat(eventTypes()).endsWith("approval.requested", "transfer.posted", "approval.approved");
        assertThat(api.get("/events").each("data", "keyId"))
                .endsWith(asked.text("requestedBy"), asked.text("requestedBy"), "admin");
        assertThat(api.balance("bob")).isEqualTo("60.00");
        api.post(approval + "/rejection", "{'reason':'Too late'}").is(409, "already_exists");
        api.assertVerified();
    }

    @Test
    void theApproverIsSomeoneElseWhoCouldHaveDoneItAlone() {
        String approval = ask(SIXTY, "k");
        Stream.of(
                        api.underPolicy("read", ""),
                        api.underPolicy("write", "'approvalAbove':{'USD':'59.99'}"),
                        api.underPolicy("write", "'approvalAbove':{'EUR':'99'}"),
                        api.underPolicy("write", "'payers':['bob']"),
                        api.underPolicy("write", "'scopes':['approvals:write','reversals:write']"),
                        api.underPolicy("write", "'scopes':['transfers:write']"))
                .forEach(weak -> {
                    weak.post(approval + "/approval", "").is(403, "forbidden");
                    weak.post(approval + "/rejection", "{'reason':'No'}").is(403, "forbidden");
                });
        String requester = api.get(approval).text("requestedBy");
        node.api().all("/v1/keys?limit=1000").stream()
                .filter(key -> key.get("id").asString().equals(requester))
                .forEach(key -> node.api()
                        .put("/v1/policies/" + key.get("policy").asString(), "{}")
                        .is(200));
        assertThat(clerk.post(approval + "/approval", "").is(403, "forbidden").text("detail"))
                .contains("someone else");
        clerk.move("/transfers", SIXTY, "k").is(202);

        api.underPolicy(
                        "write",
                        "'approvalAbove':{'USD':'60'},'payers':['al'],'scopes':['approvals:write','transfers:write']")
                .post(approval + "/approval", "")
                .is(200);
        assertThat(api.balance("bob")).isEqualTo("60.00");
    }

    @Test
    void aRejectionIsTheKeysFinalAnswerAndErasesItsLabels() {
        String body = SIXTY.replace("}", ",'labels':{'email':'ana@secret.example'}}");
        String approval = ask(body, "k");
        api.post(approval + "/rejection", "{'reason':''}").invalid("reason");

        assertThat(clerk.post(approval + "/rejection", "{'reason':'My mistake'}")
                        .is(200)
                        .text("status"))
                .isEqualTo("rejected");

        assertThat(clerk.move("/transfers", body, "k")
                        .refused("approval_rejected")
                        .text("reason"))
                .isEqualTo("My mistake");
        api.post(approval + "/approval", "").refused("approval_rejected");
        assertThat(api.get("/attempts?account=bob").each("data", "code")).containsExactly("approval_rejected");
        String posted = approve(ask(body, "again")).text("result/transfer/id");
        assertThat(api.get("/transfers/" + posted).text("labels/email")).isEqualTo("ana@secret.example");
        assertThat(api.get("/events").body()
                        + node.sql().queryForList("select * from approvals where ledger_id = ?", ledger.value()))
                .contains("email")
                .doesNotContain("secret");
        api.assertVerified();
    }

    @Test
    void oneThatWaitsSevenDaysExpires() {
        String approval = ask(SIXTY, "k");
        String other = ask(SIXTY, "other");
        Instant end = Instant.parse(api.get(other).text("expiresAt"));
        assertThat(Instant.parse(api.get(other).text("requestedAt")).plus(Duration.ofDays(7)))
                .isEqualTo(end);
        Node.CLOCK.set(end);

        api.post(other + "/approval", "").refused("approval_rejected");
        await().until(() -> api.get(approval).text("status").equals("expired"));

        clerk.move("/transfers", SIXTY, "k").refused("approval_rejected");
        assertThat(eventTypes()).filteredOn("approval.expired"::equals).hasSize(2);
        assertThat(api.balance("bob")).isEqualTo("0.00");
        api.assertVerified();
    }

    @Test
    void itIsDecidedAfreshAndMayBeRefused() {
        String approval = ask(SIXTY, "k");
        api.transfer("alice", "bob", "41").is(201);
        assertThat(Stream.of("status", "result/status", "result/problem/code").map(approve(approval)::text))
                .containsExactly("approved", "422", "insufficient_funds");
        api.transfer("bob", "alice", "41").is(201);
        clerk.move("/transfers", SIXTY, "k").refused("insufficient_funds");
    }

    @Test
    void itMovesNoMoreThanWasShownWhateverChangesMeanwhile() {
        api.open("thief", "0");
        api.post("/templates", "{'id':'all','transfer':{'from':'alice','to':'bob','sweep':true}}")
                .is(201);
        api.post("/items", "{'sku':'pen','name':'Pen','price':'60','seller':'bob'}")
                .is(201);
        api.move("/items/pen/restocks", "{'quantity':9}").is(201);
        List<String> sweeps = List.of(
                ask("{'from':'alice','to':'bob','sweep':true}", "sweep"), ask("{'template':'all'}", "template"));
        List<String> orders = Stream.of("price", "seller")
                .map(key -> "/approvals/"
                        + clerk.move("/orders", "{'buyer':'alice','lines':[{'sku':'pen','quantity':1}]}", key)
                                .is(202)
                                .text("id"))
                .toList();
        api.move("/accounts/alice/deposits", "{'amount':'900'}").is(201);
        api.post("/templates", "{'id':'all','transfer':" + Api.leg("alice", "thief", "1") + "}")
                .is(201);

        sweeps.forEach(sweep ->
                assertThat(approve(sweep).text("result/transfer/legs/0/amount")).isEqualTo("100.00"));
        api.patch("/items/pen", "{'price':'60.01'}").is(200);
        assertThat(approve(orders.get(0)).text("result/problem/code")).isEqualTo("exceeds_approval");
        api.patch("/items/pen", "{'price':'60','seller':'thief'}").is(200);
        assertThat(approve(orders.get(1)).text("result/problem/code")).isEqualTo("exceeds_approval");
        assertThat(Stream.of("bob", "thief").map(api::balance)).containsExactly("200.00", "0.00");
    }

    @Test
    void anAccountThatOpensOnUseOpensOnlyOnApproval() {
        api.post("/chart", "{'prefix':'wallets:','type':'liability','openOnUse':{'asset':'USD'}}")
                .is(201);
        String approval = ask(Api.leg("alice", "wallets:new", "60"), "k");
        api.get("/accounts/wallets:new").is(404);
        approve(approval);
        assertThat(api.balance("wallets:new")).isEqualTo("60.00");
        api.assertVerified();
    }

    @Test
    void ofApproversAndRejectersAtOnceOneWins() {
        api.move("/accounts/alice/deposits", "{'amount':'9900'}").is(201);
        int posted = 0;
        for (int round = 0; round < 6; round++) {
            String approval = ask(SIXTY, "k" + round);
            int rejecters = round % 3;
            Map<String, Long> outcomes = Race.outcomes(
                    6,
                    i -> i < rejecters
                            ? api.post(approval + "/rejection", "{'reason':'No'}")
                            : api.post(approval + "/approval", ""));
            boolean approved = api.get(approval).text("status").equals("approved");
            assertThat(outcomes.get("200")).as("%s", outcomes).isEqualTo(approved ? 6 - rejecters : rejecters);
            posted += approved ? 60 : 0;
            assertThat(api.balance("bob")).isEqualTo(posted + ".00");
        }
        api.assertVerified();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "update approvals set status = 'rejected'",
                "update approvals set data = jsonb_set(data, '{legs,0,amount}', '\"99.00\"')",
                "delete from approvals"
            })
    void verificationNoticesAChangeToItsRow(String change) {
        String approval = ask(SIXTY, "k");
        node.sql().update(change + " where ledger_id = ?", ledger.value());
        assertThat(api.get("/verification").text("problems/0/detail"))
                .contains(approval.substring("/approvals/".length()));
    }
}
