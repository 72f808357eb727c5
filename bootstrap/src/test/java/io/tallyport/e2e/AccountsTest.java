package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccountsTest extends OnBothAdapters {
    @Test
    void openingIsRepeatableButNotWithOtherValues() {
        String alice = "{'id':'users:alice','asset':'USD','name':'Alice','minBalance':-50,'metadata':{'tier':'gold'}}";
        Api.Answer opened = api.post("/accounts", alice).is(201);
        assertThat(opened.body().replace('"', '\''))
                .isEqualTo(
                        "{'id':'users:alice','asset':'USD','name':'Alice','balance':'0.00','held':'0.00','available':'0.00','version':0,"
                                + "'status':'open','minBalance':'-50.00','unlimitedOverdraft':false,'metadata':{'tier':'gold'}}");
        assertThat(api.post("/accounts", alice.replace("-50", "'-50.0'"))
                        .is(200)
                        .body())
                .isEqualTo(opened.body());
        api.post("/accounts", alice.replace("Alice", "Alicia")).is(409, "already_exists");
        assertThat(eventTypes()).containsExactly("account.opened");
    }

    @Test
    void currenciesNeedNoSetUpAndOtherAssetsDo() {
        assertThat(api.post("/accounts", "{'id':'yen','asset':'JPY'}").text("balance"))
                .isEqualTo("0");
        api.post("/accounts", "{'id':'p','asset':'POINTS'}").refused("asset_not_found");
        api.post("/assets", "{'code':'POINTS','scale':19}").invalid("scale");
        api.post("/assets", "{'code':'POINTS','scale':18}").is(201);
        api.post("/assets", "{'code':'USD','scale':3}").is(409, "already_exists");
        assertThat(api.post("/accounts", "{'id':'p','asset':'POINTS'}").text("balance"))
                .isEqualTo("0.000000000000000000");
        assertThat(api.get("/assets").each("data", "code")).containsExactly("JPY", "POINTS");
    }

    @Test
    void theWorldAccountIsBuiltIn() {
        assertThat(api.balance("world:EUR")).isEqualTo("0.00");
        api.open("alice", "10");
        api.move("/accounts/alice/withdrawals", "{'amount':'4'}").is(201);
        assertThat(api.balance("world:USD")).isEqualTo("-6.00");
        api.post("/accounts", "{'id':'world:USD','asset':'USD'}").invalid("id");
        api.move("/accounts/nobody/deposits", "{'amount':'4'}").is(404, "not_found");
    }

    @Test
    void creditLimitsFloorsAndCeilingsBind() {
        api.open("shop", "500");
        api.post("/accounts", "{'id':'card','asset':'USD','minBalance':'-100','maxBalance':'20'}")
                .is(201);
        api.transfer("card", "shop", "100").is(201);
        api.transfer("card", "shop", "0.01").refused("insufficient_funds");
        api.transfer("shop", "card", "120.01").refused("balance_limit_exceeded");
        api.transfer("shop", "card", "120").is(201);

        api.post("/accounts", "{'id':'savings','asset':'USD','minBalance':'50'}")
                .is(201);
        api.transfer("shop", "savings", "30").is(201);
        api.transfer("savings", "shop", "1").refused("insufficient_funds");
        api.transfer("shop", "savings", "30").is(201);
        api.transfer("savings", "shop", "10.01").refused("insufficient_funds");
        assertThat(api.transfer("savings", "shop", "10").text("balances/savings"))
                .isEqualTo("50.00");
    }

    @Test
    void aRaisedFloorBlocksDebitsButNotCredits() {
        api.open("alice", "10");
        api.open("bob", "10");
        assertThat(api.patch("/accounts/alice", "{'minBalance':'100','name':'A','maxBalance':'500'}")
                        .is(200)
                        .text("minBalance"))
                .isEqualTo("100.00");
        api.transfer("alice", "bob", "1").refused("insufficient_funds");
        api.transfer("bob", "alice", "1").is(201);
        Api.Answer reset = api.patch("/accounts/alice", "{'minBalance':'0','maxBalance':null}")
                .is(200);
        assertThat(List.of(reset.text("name"), reset.text("maxBalance"))).containsExactly("A", "");
        api.transfer("alice", "bob", "11").is(201);
    }

    @Test
    void frozenAndClosedAccountsTakeNothing() {
        api.open("alice", "10");
        api.open("bob", "10");
        api.patch("/accounts/alice", "{'status':'frozen'}").is(200);
        api.transfer("alice", "bob", "1").refused("account_frozen");
        api.transfer("bob", "alice", "1").refused("account_frozen");
        api.patch("/accounts/alice", "{'status':'closed'}").refused("account_not_empty");
        api.patch("/accounts/alice", "{'status':'open'}").is(200);
        api.transfer("alice", "bob", "10").is(201);
        String hold = api.move("/holds", Api.leg("bob", "alice", "1")).id();
        api.patch("/accounts/alice", "{'status':'closed'}").refused("account_not_empty");
        api.move("/holds/" + hold + "/releases", "{}").is(201);
        api.patch("/accounts/alice", "{'status':'closed'}").is(200);
        api.transfer("bob", "alice", "1").refused("account_closed");
        api.patch("/accounts/alice", "{'status':'open'}").refused("account_closed");
    }

    @Test
    void searchFiltersCombineAndTreatWildcardsAsText() {
        api.post("/accounts", "{'id':'u:1','asset':'USD','name':'Zoë 100%','metadata':{'tier':'gold','eu':'y'}}")
                .is(201);
        api.post("/accounts", "{'id':'u:2','asset':'EUR','name':'Bob','metadata':{'tier':'gold'}}")
                .is(201);
        api.post("/accounts", "{'id':'u_3','asset':'USD'}").is(201);
        api.patch("/accounts/u:2", "{'status':'frozen'}").is(200);
        Map.of(
                        "prefix=u:",
                        "u:1 u:2",
                        "prefix=u_",
                        "u_3",
                        "name=%25",
                        "u:1",
                        "name=ZO%C3%8B",
                        "u:1",
                        "asset=USD",
                        "u:1 u_3",
                        "status=frozen",
                        "u:2",
                        "metadata.tier=gold",
                        "u:1 u:2",
                        "metadata.tier=gold&metadata.eu=y",
                        "u:1",
                        "name=%27%20or%201=1--",
                        "")
                .forEach((query, ids) -> assertThat(String.join(
                                " ", api.get("/accounts?" + query).is(200).each("data", "id")))
                        .as(query)
                        .isEqualTo(ids));
    }

    @Test
    void pagingShowsEachAccountOnceWhileMoreAreOpened() {
        List<String> original = IntStream.range(0, 9).mapToObj(i -> "m" + i).toList();
        original.forEach(id -> api.post("/accounts", "{'id':'" + id + "','asset':'USD','name':'Smith'}")
                .is(201));
        List<String> seen = new ArrayList<>();
        String cursor = "";
        do {
            Api.Answer page =
                    api.get("/accounts?name=Smith&limit=2&cursor=" + cursor).is(200);
            seen.addAll(page.each("data", "id"));
            cursor = page.text("next");
            api.post("/accounts", "{'id':'a" + seen.size() + "','asset':'USD','name':'Smith'}")
                    .is(201);
        } while (!cursor.isEmpty());
        assertThat(seen).isEqualTo(original);
    }

    @Test
    void textRoundTripsOrIsRejectedByName() {
        api.post("/accounts", "{'id':'a','asset':'USD','name':'a\\u0000b'}").invalid("name");
        api.post("/accounts", "{'id':'a','asset':'USD','name':'\\ud83d'}").invalid("name");
        api.post("/accounts", "{'id':'a','asset':'USD','metadata':{'k':'\\ude00'}}")
                .invalid("metadata");
        api.post("/accounts", "{'id':'a','asset':'USD','metadata':{'\\u0000':'v'}}")
                .invalid("metadata");
        api.post(
                        "/accounts",
                        "{'id':'a','asset':'USD','name':'😀 شكرا 山田 \\\\ {x,y} NULL','metadata':{'ключ':'🎉\\n'}}")
                .is(201);
        assertThat(api.account("a").text("name")).isEqualTo("😀 شكرا 山田 \\ {x,y} NULL");
        assertThat(api.account("a").text("metadata/ключ")).isEqualTo("🎉\n");
        api.assertVerified();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UYW", "XAU", "XDR"})
    void aCurrencyWithNoBuiltInScaleSaysHowToDefineIt(String code) {
        String account = "{'id':'vault','asset':'" + code + "'}";
        assertThat(api.post("/accounts", account).refused("asset_not_found").text("detail"))
                .doesNotContain("ISO")
                .contains("POST /assets");

        api.post("/assets", "{'code':'" + code + "','scale':4}").is(201);
        assertThat(api.post("/accounts", account).is(201).text("balance")).isEqualTo("0.0000");
    }
}
