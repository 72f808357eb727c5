package io.tallyport.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.tallyport.application.account.AccountService;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.account.AmendAccount;
import io.tallyport.domain.account.Terms;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Race;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest extends OnBothAdapters {
    private static final String DAILY =
            "{'limits':[{'on':'debits','per':'day','amount':'500','zone':'Europe/Berlin'}]}";

    @BeforeEach
    void openAccounts() {
        Node.CLOCK.set(Instant.parse("2026-03-10T12:00:00Z"));
        api.open("card", "5000");
        api.open("shop", "0");
    }

    private String used() {
        Api.Answer card = api.account("card");
        return card.text("usage/0/amount") + " in " + card.text("usage/0/count");
    }

    private List<String> alerts() {
        return api.all("/events?limit=1000").stream()
                .filter(event -> event.get("type").asString().equals("account.low_balance"))
                .map(event -> event.at("/data/available").asString())
                .toList();
    }

    @Test
    void backdatingDoesNotEscapeADailyLimit() {
        api.patch("/accounts/card", DAILY).is(200);
        api.transfer("card", "shop", "450").is(201);

        Api.Answer refused = api.move(
                        "/transfers", "{'from':'card','to':'shop','amount':'51','effectiveAt':'2026-03-01T00:00:00Z'}")
                .refused("velocity_limit_exceeded");
        assertThat(List.of(refused.text("remaining"), refused.text("windowEnd")))
                .containsExactly("50.00", "2026-03-10T23:00:00Z");
        assertThat(api.post(
                                "/imports/transfers?dryRun=true",
                                "from,to,amount,date\ncard,shop,30,2020-01-01\ncard,shop,30,2020-01-02")
                        .body())
                .contains("has 20.00 left");

        Node.CLOCK.set(Instant.parse("2026-03-10T23:00:00Z"));
        assertThat(used()).isEqualTo("0.00 in 0");
        api.transfer("card", "shop", "500").is(201);
        api.assertVerified();
    }

    @Test
    void of64CallersExactlyThoseThatTheLimitsAllowWin() {
        api.patch("/accounts/card", DAILY).is(200);
        assertThat(Race.outcomes(
                        64, i -> api.move(i % 2 == 0 ? "/holds" : "/transfers", Api.leg("card", "shop", "30"))))
                .isEqualTo(Map.of("201", 16L, "422 velocity_limit_exceeded", 48L));

        api.post("/accounts", "{'id':'inbox','asset':'USD','limits':[{'on':'credits','per':'month','count':7}]}")
                .is(201);
        assertThat(Race.outcomes(64, i -> api.move("/accounts/inbox/deposits", "{'amount':'1'}")))
                .isEqualTo(Map.of("201", 7L, "422 velocity_limit_exceeded", 57L));
        api.assertVerified();
    }

    @Test
    void aLimitThatIsSetLateCountsItsWholeWindow() {
        String old = api.move("/holds", Api.leg("card", "shop", "1000")).id();
        api.transfer("card", "shop", "1000").is(201);
        Node.CLOCK.set(Instant.parse("2026-03-11T12:00:00Z"));
        api.move("/holds/" + old + "/adjustments", "{'amount':'1001'}").is(201);
        api.move("/holds/" + old + "/captures", "{'amount':'900','final':false}")
                .is(201);
        api.move("/transfers/" + api.transfer("card", "shop", "20").id() + "/reversals", "{}")
                .is(201);
        api.move("/holds/" + api.move("/holds", Api.leg("card", "shop", "400")).id() + "/captures", "{'amount':'300'}")
                .is(201);
        api.move("/holds/" + api.move("/holds", Api.leg("card", "shop", "400")).id() + "/releases", "{}")
                .is(201);

        api.patch("/accounts/card", DAILY).is(200);
        assertThat(used()).isEqualTo("321.00 in 2");
        api.patch("/accounts/card", "{'limits':null}").is(200);
        api.transfer("card", "shop", "500").is(201);
        api.patch("/accounts/card", DAILY).is(200);
        assertThat(api.transfer("card", "shop", "1")
                        .refused("velocity_limit_exceeded")
                        .text("remaining"))
                .isEqualTo("0.00");
        api.assertVerified();
    }

    @Test
    void aLimitSetAmongRacingTransfersMissesNone() {
        Race.run(
                64,
                i -> i % 8 == 3
                        ? api.patch("/accounts/card", i % 16 == 3 ? DAILY : "{'limits':[]}")
                                .is(200)
                        : api.transfer("card", "shop", "1").is(201));
        api.assertVerified();
        api.patch("/accounts/card", DAILY).is(200);

        assertThat(used()).isEqualTo("56.00 in 56");
    }

    @Test
    void whatIsShownCanBeSentBackAndOtherChangesLeaveIt() {
        String limits = api.patch("/accounts/card", DAILY).json().get("limits").toString();
        String head = api.get("").text("hash");

        api.patch("/accounts/card", "{'limits':" + limits + "}").is(200);
        assertThat(api.get("").text("hash")).isEqualTo(head);
        node.bean(AccountService.class)
                .amend(caller, new AmendAccount(new AccountId("card"), terms -> Terms.DEFAULT, AccountStatus.FROZEN));
        assertThat(api.patch("/accounts/card", "{'alertBelow':'1'}").json().get("limits"))
                .hasToString(limits);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'on':'debits','per':'day'}                            | limits[0].amount
            {'per':'day','amount':'1'}                             | limits[0].on
            {'on':'debit','per':'day','amount':'1'}                | limits[0].on
            {'on':'debits','per':'year','amount':'1'}              | limits[0].per
            {'on':'debits','per':'day','amount':'-1'}              | limits[0].amount
            {'on':'debits','per':'day','count':1,'zone':'Berlin'}  | limits[0].zone
            """)
    void aMistakeIsNamed(String limit, String field) {
        api.patch("/accounts/card", "{'limits':[" + limit + "]}").invalid(field);
        api.post("/accounts", "{'id':'new','asset':'USD','limits':[" + limit + "]}")
                .invalid(field);
    }

    @Test
    void anAlertFiresOnceForEachFall() {
        api.patch("/accounts/card", "{'alertBelow':'100'}").is(200);
        api.transfer("card", "shop", "4900").is(201);
        assertThat(alerts()).isEmpty();

        Race.run(20, i -> api.transfer("card", "shop", "1").is(201));
        api.transfer("shop", "card", "19").is(201);
        api.transfer("card", "shop", "9").is(201);
        api.transfer("shop", "card", "10").is(201);
        Api.Answer hold = api.move("/holds", Api.leg("card", "shop", "30"), "seat");

        assertThat(alerts()).containsExactly("99.00", "70.00");
        assertThat(api.move("/holds", Api.leg("card", "shop", "30"), "seat").body())
                .isEqualTo(hold.body());
        api.assertVerified();
    }

    @Test
    void aThresholdThatIsTooLongFailsNoGroup() {
        double failures =
                node.bean(MeterRegistry.class).counter("tallyport.failures").count();

        api.patch("/accounts/card", "{'alertBelow':'" + "9".repeat(60) + "'}").invalid("alertBelow");
        assertThat(node.bean(MeterRegistry.class).counter("tallyport.failures").count())
                .isEqualTo(failures);
    }

    @Test
    void aThresholdMayBeZero() {
        api.post("/accounts", "{'id':'credit','asset':'USD','minBalance':'-50','alertBelow':'0'}")
                .is(201);
        api.transfer("credit", "shop", "0.01").is(201);

        assertThat(alerts()).containsExactly("-0.01");
        assertThat(api.account("credit").text("alertBelow")).isEqualTo("0.00");
    }
}
