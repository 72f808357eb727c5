package io.tallyport.domain.transfer;

import static io.tallyport.domain.ledger.MemoryLedger.json;
import static io.tallyport.domain.ledger.MemoryLedger.rejects;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.account.Terms;
import io.tallyport.domain.ledger.MemoryLedger;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Rounding;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PayTest {
    private final MemoryLedger ledger = new MemoryLedger();

    @BeforeEach
    void openAccounts() {
        ledger.open("promo", "5");
        ledger.open("cash", "200");
        Stream.of("empty", "shop", "fees", "tax").forEach(name -> ledger.open(name, "USD", Terms.DEFAULT));
    }

    private static Pay pay(String amount, List<Source> sources, Portion... portions) {
        return new Pay(sources, Amount.of(amount), List.of(portions), List.of(), Memo.NONE);
    }

    private static Pay sale(String amount, Portion... portions) {
        return pay(amount, List.of(Source.of("cash")), portions);
    }

    @ParameterizedTest
    @CsvSource({
        "12.50, 1, HALF_UP, 0.13",
        "12.50, 1, HALF_EVEN, 0.12",
        "13.50, 1, HALF_EVEN, 0.14",
        "12.99, 1, DOWN, 0.12",
        "12.01, 1, UP, 0.13",
        "7, 100, UP, 7.00"
    })
    void aPercentageIsOfTheWholeAndRoundedAsNamed(String amount, String percent, Rounding rounding, String fee) {
        assertThat(ledger.legs(sale(
                        amount,
                        Portion.rest("shop"),
                        Portion.percent("fees", percent).rounded(rounding))))
                .endsWith("cash>fees " + fee);
    }

    @Test
    void aFeeIsAddedToAndThenKeptBetweenItsBounds() {
        Portion card =
                Portion.percent("fees", "2.9").plus("0.30").atLeast("0.50").atMost("2");

        assertThat(ledger.legs(sale("19.99", card, Portion.fixed("tax", "1"), Portion.rest("shop"))))
                .containsExactly("cash>fees 0.88", "cash>tax 1.00", "cash>shop 18.11");
        assertThat(ledger.legs(sale("0.50", card, Portion.rest("shop")))).containsExactly("cash>fees 0.50");
        assertThat(ledger.legs(sale("100.01", card, Portion.rest("tax"), Portion.rest("shop"))))
                .containsExactly("cash>fees 2.00", "cash>tax 49.01", "cash>shop 49.00");
    }

    @Test
    void sharesMustComeToTheAmount() {
        assertThat(ledger.refusal(sale("1", Portion.fixed("fees", "1.01"), Portion.rest("shop"))))
                .isEqualTo("split_mismatch {amount=1.00, shares=1.01}");
        assertThat(ledger.refusal(sale("1", Portion.percent("fees", "99"))))
                .isEqualTo("split_mismatch {amount=1.00, shares=0.99}");
        assertThat(ledger.refusal(sale(
                        "1", Portion.rest("shop"), Portion.percent("fees", "1").plus("0.001"))))
                .startsWith("too_many_decimals")
                .contains("leg=1");
        assertThat(ledger.legs(sale("1", Portion.percent("fees", "40"), Portion.fixed("shop", "0.6"))))
                .hasSize(2);
        rejects("percent must be from 0 to 100", () -> Portion.percent("fees", "100.1"));
        rejects(
                "plus must not be below zero",
                () -> Portion.percent("fees", "1").plus("-1"));
        rejects(
                "max must not be below min",
                () -> Portion.percent("fees", "1").atLeast("2").atMost("1"));
    }

    @Test
    void sourcesPayInOrderAndEachFillsTheNextShare() {
        List<Source> wallet =
                List.of(Source.of("empty"), Source.upTo("3", "promo"), Source.of("cash"), Source.of("world:USD"));

        assertThat(ledger.legs(pay("10", wallet, Portion.fixed("fees", "1"), Portion.rest("shop"))))
                .containsExactly("promo>fees 1.00", "promo>shop 2.00", "cash>shop 7.00");
        assertThat(ledger.legs(pay("200", wallet, Portion.rest("shop"))))
                .containsExactly("promo>shop 2.00", "cash>shop 193.00", "world:USD>shop 5.00");
    }

    @Test
    void sourcesThatFallShortMoveNothing() {
        assertThat(ledger.refusal(pay("205.01", List.of(Source.of("promo"), Source.of("cash")), Portion.rest("shop"))))
                .isEqualTo("insufficient_funds {available=205.00, required=205.01}");
        assertThat(ledger.last().fact().accounts()).containsExactly("promo", "cash", "shop");
        assertThat(ledger.refusal(sale("201", Portion.fixed("fees", "1"), Portion.rest("shop"))))
                .startsWith("insufficient_funds {account=cash, available=200.00");
        assertThat(ledger.refusal(pay("1", List.of(Source.of("cash"), Source.of("nobody")), Portion.rest("shop"))))
                .isEqualTo("account_not_found {account=nobody, source=1}");
        rejects(
                "sources must not name cash twice",
                () -> pay("1", List.of(Source.of("cash"), Source.of("cash")), Portion.rest("shop")));
        rejects("to must differ", () -> sale("1", Portion.rest("cash")));
        rejects(
                "sources and shares could make more",
                () -> pay(
                        "1",
                        List.of(Source.of("cash"), Source.of("promo")),
                        Collections.nCopies(1000, Portion.rest("shop")).toArray(Portion[]::new)));
    }

    @Test
    void proRataRefundsEndWithEveryLegAtExactlyZero() {
        long sale = ledger.post(sale("10", Portion.percent("fees", "3.3"), Portion.rest("shop")))
                .sequence();
        Function<String, Reverse> refund = amount -> new Reverse(sale, Amount.of(amount), Map.of(), Memo.NONE, true);

        assertThat(ledger.legs(refund.apply("5"))).containsExactly("shop>cash 4.83", "fees>cash 0.17");
        assertThat(ledger.legs(refund.apply("0.01"))).containsExactly("shop>cash 0.01");
        assertThat(ledger.refusal(refund.apply("5"))).isEqualTo("exceeds_original {remaining=4.99, required=5.00}");
        assertThat(ledger.legs(refund.apply("4.99"))).containsExactly("shop>cash 4.83", "fees>cash 0.16");
    }

    @Test
    void theseAreTheFingerprints() {
        assertThat(json(pay(
                                "1.0",
                                List.of(Source.upTo("1", "a")),
                                Portion.percent("b", "2.90")
                                        .plus("0.3")
                                        .atLeast("0")
                                        .atMost("1"),
                                Portion.fixed("c", "1"),
                                Portion.rest("d"))
                        .meaning()))
                .isEqualTo(
                        "{'amount':'1','operation':'payment','sources':[{'from':'a','max':'1'}],'split':[{'max':'1','min':'0','percent':'2.9','plus':'0.3','rounding':'half_up','to':'b'},{'amount':'1','to':'c'},{'to':'d','weight':'1'}]}");
        assertThat(json(new Reverse(7, Amount.of("1"), Map.of(), Memo.NONE, true).meaning()))
                .isEqualTo("{'amount':'1','operation':'reversal','proRata':true,'transfer':7}");
    }
}
