package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class TransfersTest extends OnBothAdapters {
    @BeforeEach
    void openAccounts() {
        api.open("alice", "180");
        api.open("bob", "0");
        api.open("fees", "0");
    }

    @Test
    void aTransferAnswersWithItsLegsAndBalancesAndLeavesEntries() {
        Api.Answer posted = api.move(
                        "/transfers",
                        "{'from':'alice','to':'bob','amount':'1.500','description':'Lunch','metadata':{'n':'1'}}")
                .is(201);
        assertThat(posted.json().get("legs").toString().replace('"', '\''))
                .isEqualTo("[{'from':'alice','to':'bob','amount':'1.50','asset':'USD'}]");
        assertThat(posted.json().get("balances").toString().replace('"', '\''))
                .isEqualTo("{'alice':'178.50','bob':'1.50'}");
        assertThat(posted.text("sequence")).isEqualTo("5");
        assertThat(api.get("/transfers/" + posted.id()).body()).isEqualTo(posted.body());
        assertThat(api.all("/accounts/alice/entries?limit=1"))
                .map(entry -> entry.get("amount").asString() + " "
                        + entry.get("balanceAfter").asString() + " v" + entry.get("version"))
                .containsExactly("-1.50 178.50 v2", "180.00 180.00 v1");
        node.api().get("/v1/ledgers/main/transfers/" + posted.id()).is(404, "not_found");
    }

    @Test
    void legsApplyInOrderAndAllPostOrNone() {
        String legs = "{'legs':[" + Api.leg("alice", "bob", "150") + "," + Api.leg("alice", "fees", "50") + "]}";
        Api.Answer refused = api.move("/transfers", legs).refused("insufficient_funds");
        assertThat(Stream.of("leg", "account", "available", "required").map(refused::text))
                .containsExactly("1", "alice", "30.00", "50.00");
        assertThat(List.of(api.balance("alice"), api.balance("bob"))).containsExactly("180.00", "0.00");
        api.move("/accounts/alice/deposits", "{'amount':20}").is(201);
        assertThat(api.move("/transfers", legs).is(201).text("balances/alice")).isEqualTo("0.00");
    }

    @Test
    void nothingIsRounded() {
        api.post("/accounts", "{'id':'yen','asset':'JPY'}").is(201);
        api.move("/accounts/yen/deposits", "{'amount':'1.5'}").refused("too_many_decimals");
        api.transfer("alice", "bob", "0.001").refused("too_many_decimals");
        api.move("/accounts/yen/deposits", "{'amount':9007199254740993}").is(201);
        assertThat(api.balance("yen")).isEqualTo("9007199254740993");
        api.transfer("alice", "yen", "1").refused("asset_mismatch");
        api.transfer("alice", "nobody", "1").refused("account_not_found");
    }

    @Test
    void amountsAndBalancesHoldThirtyEightDigits() {
        api.post("/accounts", "{'id':'yen','asset':'JPY'}").is(201);
        api.move("/accounts/yen/deposits", "{'amount':'" + "9".repeat(38) + "'}")
                .is(201);
        assertThat(api.balance("yen")).isEqualTo("9".repeat(38));
        api.move("/accounts/yen/deposits", "{'amount':'1'}").refused("balance_limit_exceeded");
        api.move("/accounts/bob/deposits", "{'amount':'" + "9".repeat(37) + "'}")
                .invalid("amount");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-10",
                "0",
                "'NaN'",
                "1e999999999",
                "1e-999999999",
                "1e99999999999",
                "'1e3'",
                "''",
                "null",
                "true",
                "'1,5'"
            })
    void whatIsNoAmountIsRejected(String amount) {
        api.move("/transfers", "{'from':'alice','to':'bob','amount':" + amount + "}")
                .invalid("amount");
    }

    @Test
    void aMistakeInTheBodyMovesNothingAndIsNamed() {
        api.move("/transfers", "{'from':'alice','to':'bob','amount':'1','ammount':'2'}")
                .invalid("ammount");
        api.move("/transfers", "{'from':'alice','to':'bob','amount':'1','amount':'2'}")
                .invalid("amount");
        api.move("/transfers", "{'legs':[" + Api.leg("alice", "bob", "1") + ",{'from':'alice','amount':'1'}]}")
                .invalid("legs[1].to");
        api.move("/transfers", Api.leg("alice", "alice", "1")).invalid("to");
        api.move("/transfers", Api.leg("alice", "bob", "1") + "{}").invalid("body");
        api.move("/transfers", "{'from':'alice','to':'bob','amount':'1','effectiveAt':'2999-01-01T00:00:00Z'}")
                .invalid("effectiveAt");
        api.move("/transfers", "{'from':'alice','to':'bob','amount':'1','effectiveAt':'2020-01-01T00:00:00'}")
                .invalid("effectiveAt");
        api.post("/transfers", Api.leg("alice", "bob", "1")).invalid("Idempotency-Key");
        assertThat(api.balance("alice")).isEqualTo("180.00");
        assertThat(eventTypes()).hasSize(4);
    }

    @Test
    void inputPastALimitIsTooLarge() {
        String leg = Api.leg("alice", "bob", "0.01");
        api.move("/transfers", "{'legs':[" + String.join(",", Collections.nCopies(1001, leg)) + "]}")
                .is(413, "too_large");
        api.post(
                        "/transfer-batches",
                        "{'transfers':["
                                + String.join(
                                        ",", Collections.nCopies(1001, leg.replace("{", "{'idempotencyKey':'k',")))
                                + "]}")
                .is(413, "too_large");
        api.move("/transfers", leg.replace("}", ",'metadata':{'k':'" + "x".repeat(8192) + "'}}"))
                .is(413, "too_large");
        api.move("/transfers", "{'metadata':" + "[".repeat(16) + "]".repeat(16) + "}")
                .is(413, "too_large");
        api.move("/transfers", leg + " ".repeat(4 << 20)).is(413, "too_large");
        assertThat(api.move("/transfers", "{'legs':[" + String.join(",", Collections.nCopies(1000, leg)) + "]}")
                        .is(201)
                        .text("balances/bob"))
                .isEqualTo("10.00");
    }

    @Test
    void aSplitDividesToTheLastCent() {
        api.open("tax", "0");
        Api.Answer split = api.move(
                        "/transfers",
                        "{'from':'alice','amount':'2.50','split':[{'to':'bob','weight':50},{'to':'fees','weight':45},{'to':'tax','weight':5}]}")
                .is(201);
        assertThat(split.each("legs", "amount")).containsExactly("1.25", "1.13", "0.12");
        assertThat(api.move(
                                "/transfers",
                                "{'from':'alice','amount':'0.01','split':[{'to':'bob','weight':1},{'to':'fees','weight':1}]}")
                        .each("legs", "to"))
                .containsExactly("bob");
    }

    @Test
    void aSweepMovesWhatCanBeSpared() {
        api.move("/holds", Api.leg("alice", "bob", "30")).is(201);
        assertThat(api.move(
                                "/transfers",
                                "{'legs':[{'from':'alice','to':'fees','sweep':true,'amount':'100'},{'from':'alice','to':'bob','sweep':true}]}")
                        .each("legs", "amount"))
                .containsExactly("100.00", "50.00");
        api.move("/transfers", "{'from':'alice','to':'bob','sweep':true}").refused("insufficient_funds");
        api.move("/transfers", "{'from':'world:USD','to':'bob','sweep':true}").invalid("amount");
    }

    @Test
    void conditionsAreCheckedBeforeTheFirstLeg() {
        String conditional = "{'from':'alice','to':'bob','amount':'100','conditions':[{'account':'alice',%s}]}";
        api.move("/transfers", conditional.formatted("'version':0")).refused("condition_failed");
        api.move("/transfers", conditional.formatted("'minAvailable':'180.01'")).refused("condition_failed");
        api.move("/transfers", conditional.formatted("'version':1,'minAvailable':'180'"))
                .is(201);
    }

    @Test
    void aBatchDecidesEachTransferByItselfInOrder() {
        String items = Stream.of(
                        Api.leg("alice", "bob", "100"), Api.leg("alice", "bob", "100"), Api.leg("bob", "fees", "100"))
                .map(leg -> leg.replace("{", "{'idempotencyKey':'%s',"))
                .collect(Collectors.joining(","));
        Api.Answer batch = api.post("/transfer-batches", "{'transfers':[" + items.formatted("a", "b", "c") + "]}")
                .is(200);
        assertThat(batch.each("results", "status")).containsExactly("201", "422", "201");
        assertThat(batch.text("results/1/problem/code")).isEqualTo("insufficient_funds");
        assertThat(api.move("/transfers", Api.leg("alice", "bob", "100"), "a").id())
                .isEqualTo(batch.text("results/0/transfer/id"));
        assertThat(api.post("/transfer-batches", "{'transfers':[" + items.formatted("a", "a", "a") + "]}")
                        .each("results", "problem/code"))
                .containsExactly("", "", "idempotency_key_reused");
        assertThat(api.balance("fees")).isEqualTo("100.00");
    }

    @Test
    void transfersAreFoundByAccountKeyTimeAndMetadata() {
        String old = api.move(
                        "/transfers",
                        "{'from':'alice','to':'bob','amount':'1','effectiveAt':'2020-06-01T02:00:00+02:00'}",
                        "old")
                .id();
        String twice = api.move(
                        "/transfers",
                        "{'legs':[" + Api.leg("alice", "bob", "1") + "," + Api.leg("bob", "fees", "1")
                                + "],'metadata':{'order':'7'}}")
                .id();
        Map.of(
                        "account=bob",
                        List.of(twice, old),
                        "idempotencyKey=old",
                        List.of(old),
                        "metadata.order=7&account=fees",
                        List.of(twice),
                        "metadata.order=8",
                        List.of(),
                        "from=2020-06-01T00:00:00Z&to=2020-06-02T00:00:00Z",
                        List.of(old),
                        "to=2020-06-01T00:00:00Z",
                        List.of())
                .forEach((query, ids) -> assertThat(api.all("/transfers?limit=1&" + query))
                        .as(query)
                        .map(transfer -> transfer.get("id").asString())
                        .isEqualTo(ids));
        api.get("/transfers?cursor=nonsense").invalid("cursor");
        api.get("/transfers?limit=1001").invalid("limit");
    }

    @Test
    void aListOfLargeTransfersComesInShortPagesAndLosesNone() {
        String legs = "{'legs':[" + String.join(",", Collections.nCopies(1000, Api.leg("alice", "bob", "0.01"))) + "]}";
        IntStream.range(0, 7).forEach(i -> api.move("/transfers", legs).is(201));
        api.transfer("alice", "bob", "999").refused("insufficient_funds");
        assertThat(api.get("/transfers").each("data", "id")).hasSize(5);
        assertThat(api.all("/transfers?account=bob")).hasSize(7);
        assertThat(api.all("/attempts?limit=100")).hasSize(9);
        assertThat(api.all("/events?limit=100")).hasSize(12);
        api.assertVerified();
    }

    @Test
    void reversalsAreLinkedBothWaysAndNeverExceedTheOriginal() {
        String sale = api.transfer("alice", "bob", "100").id();
        String path = "/transfers/" + sale + "/reversals";
        Api.Answer part = api.move(path, "{'amount':'30'}").is(201);
        assertThat(part.text("reverses")).isEqualTo(sale);
        assertThat(api.move(path, "{'amount':'70.01'}")
                        .refused("exceeds_original")
                        .text("remaining"))
                .isEqualTo("70.00");
        Api.Answer rest = api.move(path, "{}").is(201);
        api.move(path, "{}").refused("exceeds_original");
        api.move("/transfers/" + part.id() + "/reversals", "{}").refused("not_reversible");
        assertThat(api.get("/transfers/" + sale).json().get("reversals"))
                .map(JsonNode::asString)
                .containsExactly(part.id(), rest.id());
        assertThat(api.balance("alice")).isEqualTo("180.00");
    }

    @Test
    void aReversalUndoesLegsLastFirstWithinTheAccountsLimits() {
        String path = "/transfers/"
                + api.move(
                                "/transfers",
                                "{'legs':[" + Api.leg("alice", "bob", "100") + "," + Api.leg("bob", "fees", "100")
                                        + "]}")
                        .id()
                + "/reversals";
        api.move(path, "{'amount':'1'}").invalid("amount");
        api.move(path, "{'legs':[{'index':2,'amount':'1'}]}").invalid("legs");
        api.move(path, "{'legs':[{'index':0,'amount':'1'}]}").refused("insufficient_funds");
        api.move(path, "{'legs':[{'index':1,'amount':'40'}]}").is(201);
        assertThat(api.move(path, "{}").each("legs", "amount")).containsExactly("60.00", "100.00");
        assertThat(api.balance("alice")).isEqualTo("180.00");
    }
}
