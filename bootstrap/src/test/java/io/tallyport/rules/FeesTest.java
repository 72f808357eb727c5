package io.tallyport.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Race;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeesTest extends OnBothAdapters {
    private static final String SPLIT =
            "'split':[{'to':'fees','percent':'2.9','plus':'0.30'},{'to':'shop','weight':1}]";

    @BeforeEach
    void openAccounts() {
        api.open("promo", "5");
        api.open("cash", "100");
        api.open("shop", "0");
        api.open("fees", "0");
    }

    @Test
    void aSaleIsPaidFromCreditFirstAndRefundedInProportion() {
        Api.Answer sale =
                api.move("/transfers", "{'amount':'20','sources':[{'from':'promo'},{'from':'cash'}]," + SPLIT + "}");
        assertThat(sale.each("legs", "amount")).containsExactly("0.88", "4.12", "15.00");

        assertThat(api.move("/transfers/" + sale.id() + "/reversals", "{'amount':'10','proRata':true}")
                        .each("legs", "amount"))
                .containsExactly("7.50", "2.06", "0.44");
        api.move("/transfers/" + sale.id() + "/reversals", "{'amount':'1'}").invalid("amount");
        api.assertVerified();
    }

    @Test
    void ofManyCallersAtOnceExactlyThoseThatTheSourcesCoverWin() {
        assertThat(Race.outcomes(
                        64,
                        i -> api.move(
                                "/transfers",
                                "{'amount':'3','to':'shop','sources':[{'from':'promo'},{'from':'cash'}]}")))
                .isEqualTo(Map.of("201", 35L, "422 insufficient_funds", 29L));
    }

    @Test
    void legsInTwoAssetsCannotShareAnAmount() {
        api.post("/accounts", "{'id':'yen','asset':'JPY'}").is(201);
        String exchange = api.move(
                        "/transfers",
                        "{'legs':[" + Api.leg("cash", "shop", "1") + "," + Api.leg("world:JPY", "yen", "150") + "]}")
                .id();

        api.move("/transfers/" + exchange + "/reversals", "{'amount':'1','proRata':true}")
                .refused("asset_mismatch");
    }

    @Test
    void aCaptureCanBeSplitAndKeepsTheOrderNumberOfItsHold() {
        String hold = "/holds/"
                + api.move(
                                "/holds",
                                "{'from':'cash','to':'shop','amount':'80','description':'Room 12','metadata':{'order':'1042'}}")
                        .id();

        Api.Answer first = api.move(hold + "/captures", "{'amount':'50','final':false," + SPLIT + "}");
        api.move(hold + "/captures", "{'split':[{'to':'fees','amount':'1'}]}").refused("split_mismatch");
        api.move(hold + "/captures", "{'split':[{'to':'cash','weight':1}]}").invalid("to");
        Api.Answer last = api.move(hold + "/captures", "{'amount':'1','description':'Minibar'}");

        assertThat(first.each("legs", "amount")).containsExactly("1.75", "48.25");
        assertThat(api.get("/transfers?metadata.order=1042").each("data", "description"))
                .containsExactly("Minibar", "Room 12");
        assertThat(last.text("balances/cash"))
                .isEqualTo(api.account("cash").text("available"))
                .isEqualTo("49.00");
        api.assertVerified();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'from':'cash','split':[{'to':'shop'}]                                  | split[0].weight
            'from':'cash','split':[{'to':'shop','amount':'1','weight':1}]          | split[0].weight
            'from':'cash','split':[{'to':'shop','amount':'1','plus':'1'}]          | split[0].percent
            'from':'cash','split':[{'to':'shop','percent':'2.9%'}]                 | split[0].percent
            'from':'cash','split':[{'to':'shop','percent':1,'rounding':'nearest'}] | split[0].rounding
            'from':'cash','to':'shop','sources':[{'from':'promo'}]                 | sources
            'to':'shop','sources':[]                                               | sources
            'to':'shop','sources':[{'max':'1'}]                                    | sources[0].from
            'sources':[{'from':'promo'}]                                           | to
            """)
    void aMistakeIsNamed(String fields, String field) {
        api.move("/transfers", "{'amount':'1'," + fields + "}").invalid(field);
    }
}
