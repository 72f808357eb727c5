package io.tallyport.books;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Race;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChartTest extends OnBothAdapters {
    private static final String WALLETS =
            "{'prefix':'w:','type':'liability','name':'Wallets','openOnUse':{'asset':'USD','maxBalance':'500','metadata':{'k':'v'},'limits':[{'on':'credits','per':'day','count':3}]}}";

    @Test
    void aLineIsReadBackReplacedAndRemoved() {
        Api.Answer line = api.post("/chart", WALLETS).is(201);
        assertThat(line.text("openOnUse/maxBalance")).isEqualTo("500.00");
        api.post("/chart", line.body()).is(200);
        api.post("/chart", "{'prefix':'bank','type':'asset'}").is(201);
        api.post("/chart", "{'prefix':'bank','type':'equity'}").is(201);
        assertThat(api.get("/chart").each("data", "type")).containsExactly("equity", "liability");
        assertThat(api.get("/chart/w:").json()).isEqualTo(line.json());

        api.delete("/chart/w:").is(204);

        api.delete("/chart/w:").is(404);
        api.transfer("world:USD", "w:1", "1").refused("account_not_found");
        assertThat(eventTypes())
                .containsExactly(
                        "chart.defined", "chart.defined", "chart.defined", "chart.removed", "transfer.refused");
        api.assertVerified();
    }

    @Test
    void aBadLineNamesItsCause() {
        api.post("/chart", "{'prefix':'a','type':'revenue'}").invalid("type");
        api.post("/chart", "{'prefix':'','type':'asset'}").invalid("prefix");
        api.post("/chart", "{'prefix':'world:','type':'asset','openOnUse':{'asset':'USD'}}")
                .invalid("openOnUse");
        api.post("/chart", "{'prefix':'a','type':'asset','openOnUse':{}}").invalid("openOnUse.asset");
        api.post(
                        "/chart",
                        "{'prefix':'a','type':'asset','openOnUse':{'asset':'USD','minBalance':'5','maxBalance':'1'}}")
                .invalid("openOnUse.maxBalance");
        api.post("/chart", "{'prefix':'a','type':'asset','openOnUse':{'asset':'GOLD'}}")
                .refused("asset_not_found");
        api.post("/chart", "{'prefix':'a','type':'asset','openOnUse':{'asset':'JPY','minBalance':'0.5'}}")
                .refused("too_many_decimals");
    }

    @Test
    void aTransferThatPostsOpensItsAccountsFirst() {
        api.post("/chart", WALLETS).is(201);
        api.post("/chart", "{'prefix':'w:vip:','type':'equity'}").is(201);

        Api.Answer posted = api.move(
                "/transfers",
                "{'legs':[" + Api.leg("world:USD", "w:1", "9") + "," + Api.leg("w:1", "w:vip:2", "4") + "]}",
                "k");

        assertThat(eventTypes()).endsWith("account.opened", "account.opened", "transfer.posted");
        assertThat(api.get("/transfers/" + posted.id()).json()).isEqualTo(posted.json());
        Api.Answer account = api.account("w:vip:2");
        assertThat(Stream.of("balance", "maxBalance", "metadata/k", "usage/0/count")
                        .map(account::text))
                .containsExactly("4.00", "500.00", "v", "1");
        api.assertVerified();
    }

    @Test
    void aRefusalAndADryRunOpenNothing() {
        api.post("/chart", WALLETS).is(201);

        api.move(
                        "/transfers",
                        "{'legs':[" + Api.leg("world:USD", "w:1", "9") + "," + Api.leg("w:1", "w:2", "10") + "]}")
                .refused("insufficient_funds");
        api.transfer("world:USD", "w:1", "501").refused("balance_limit_exceeded");
        api.transfer("world:EUR", "w:1", "1").refused("asset_mismatch");
        assertThat(api.post("/accounts/w:1/deposits?dryRun=true", "{'amount':'1'}")
                        .text("status"))
                .isEqualTo("201");

        assertThat(api.get("/accounts").each("data", "id")).isEmpty();
    }

    @Test
    void everyWayOfMovingMoneyOpensOnUse() {
        api.post("/chart", WALLETS).is(201);
        api.post("/templates", "{'id':'t','transfer':" + Api.leg("w:0", "w:{to}", "1") + "}")
                .is(201);

        api.move("/accounts/w:0/deposits", "{'amount':'100'}").is(201);
        api.move("/transfers", "{'template':'t','params':{'to':'template'},'labels':{'a':'b'}}")
                .is(201);
        String hold = api.move("/holds", Api.leg("w:0", "w:hold", "5")).id();
        api.move("/holds/" + hold + "/captures", "{'split':[{'to':'w:capture','weight':1}]}")
                .is(201);
        api.post(
                        "/schedules",
                        "{'id':'s','startAt':'2020-01-01T00:00:00Z','transfer':" + Api.leg("w:0", "w:schedule", "1")
                                + "}")
                .is(201);
        await().until(() -> api.get("/schedules/s").text("status").equals("completed"));

        assertThat(api.get("/accounts?prefix=w:").each("data", "id"))
                .containsExactly("w:0", "w:capture", "w:hold", "w:schedule", "w:template");
        api.assertVerified();
    }

    @Test
    void manyFirstUsesAtOnceOpenAnAccountOnce() {
        api.post("/chart", WALLETS).is(201);

        assertThat(Race.outcomes(32, i -> api.move("/accounts/w:1/deposits", "{'amount':'1'}")))
                .isEqualTo(Map.of("201", 3L, "422 velocity_limit_exceeded", 29L));
        assertThat(eventTypes()).containsOnlyOnce("account.opened");
    }

    @Test
    void anImportAndItsDryRunKnowAccountsThatOpenOnUse() {
        api.post("/chart", WALLETS).is(201);
        byte[] file = "from,to,amount\nworld:USD,w:1,5\nw:1,w:2,3\nw:1,other,1\n".getBytes(UTF_8);

        Api.Answer dry =
                api.send("POST", "/imports/transfers?dryRun=true", file).is(200);
        Api.Answer real = api.importFile("transfers", file);

        assertThat(dry.text("totals/USD")).isEqualTo("8.00");
        assertThat(dry.text("wouldPost")).isEqualTo(real.text("posted")).isEqualTo("2");
        assertThat(api.balance("w:2")).isEqualTo("3.00");
    }
}
