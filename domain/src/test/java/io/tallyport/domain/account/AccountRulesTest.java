package io.tallyport.domain.account;

import static io.tallyport.domain.ledger.MemoryLedger.json;
import static io.tallyport.domain.ledger.MemoryLedger.rejects;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.PlaceHold;
import io.tallyport.domain.hold.ReleaseHold;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.MemoryLedger;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.DefineAsset;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.PostTransfer;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class AccountRulesTest {
    private static final AssetCode USD = new AssetCode("USD");

    private final MemoryLedger ledger = new MemoryLedger();
    private final AccountId rich = ledger.open("rich", "1000");

    private static Terms between(String floor, String ceiling) {
        return new Terms(null, new BigDecimal(floor), new BigDecimal(ceiling), false, Metadata.NONE);
    }

    private static PostTransfer pay(AccountId from, AccountId to, String amount) {
        return PostTransfer.of(from, to, Amount.of(amount), Memo.NONE);
    }

    private static AmendAccount make(AccountId id, AccountStatus status) {
        return new AmendAccount(id, terms -> terms, status);
    }

    @Test
    void aBalanceMayReachItsFloorAndItsCeilingAndNotPassThem() {
        AccountId card = ledger.open("card", "USD", between("-5", "10"));

        ledger.post(pay(card, rich, "5"));
        assertThat(ledger.refusal(pay(card, rich, "0.01")))
                .isEqualTo(
                        "insufficient_funds {account=card, available=-5.00, leg=0, minBalance=-5.00, required=0.01}");
        assertThat(ledger.last().fact().data().get("detail")).asString().contains("may not go below -5.00");
        ledger.post(pay(rich, card, "15"));
        assertThat(ledger.refusal(pay(rich, card, "0.01")))
                .isEqualTo("balance_limit_exceeded {account=card, balance=10.00, leg=0, maxBalance=10.00}");
        assertThat(ledger.account(card).version()).isEqualTo(2);
    }

    @Test
    void theDatabasesBoundRatchetsUpToARaisedFloor() {
        AccountId saver = ledger.open("saver", "3");
        ledger.run(new AmendAccount(saver, terms -> between("5", "99"), null));
        assertThat(ledger.account(saver).bound()).isEqualByComparingTo("3");

        ledger.post(pay(rich, saver, "7"));
        assertThat(ledger.account(saver).bound()).isEqualByComparingTo("5");
        assertThat(ledger.account(AccountId.world(USD)).bound()).isNull();
    }

    @Test
    void noFigureGetsMoreThan38Digits() {
        String most = "9".repeat(36) + ".99";
        AccountId full = ledger.open("full", "EUR", Terms.DEFAULT);
        AccountId world = AccountId.world(new AssetCode("EUR"));
        ledger.post(pay(world, full, most));

        assertThat(ledger.refusal(pay(world, ledger.open("other", "EUR", Terms.DEFAULT), "0.01")))
                .startsWith("balance_limit_exceeded {account=world:EUR");
        assertThat(ledger.refusal(pay(ledger.open("lender", "EUR", between("-1", "0")), full, "0.01")))
                .startsWith("balance_limit_exceeded {account=full");
        rejects(
                "amount must have at most 38 digits in minor units of EUR",
                () -> ledger.run(pay(world, full, "1" + "0".repeat(36))));
    }

    @Test
    void openingAgainChangesNothingUnlessTheValuesDiffer() {
        assertThat(ledger.run(new OpenAccount(rich, USD, Terms.DEFAULT)))
                .isEqualTo(new Outcome.Done<>(ledger.account(rich), true));
        rejects("The account rich already exists", () -> ledger.open("rich", "EUR", Terms.DEFAULT));
        rejects("The account rich already exists", () -> ledger.open("rich", "USD", between("0", "1")));
        rejects("id must not start with world:", () -> ledger.open("world:x", "USD", Terms.DEFAULT));
        assertThat(ledger.refusal(new OpenAccount(new AccountId("a"), new AssetCode("GEMS"), Terms.DEFAULT)))
                .isEqualTo("asset_not_found {asset=GEMS}");
        assertThat(ledger.last().fact().type()).isEqualTo("account.refused");
        for (Terms tooFine : List.of(between("0.001", "1"), between("0", "0.001"))) {
            assertThat(ledger.refusal(new OpenAccount(new AccountId("a"), USD, tooFine)))
                    .startsWith("too_many_decimals");
            assertThat(ledger.refusal(new AmendAccount(rich, terms -> tooFine, null)))
                    .startsWith("too_many_decimals");
        }
    }

    @Test
    void termsCannotContradictThemselves() {
        rejects("maxBalance must not be below", () -> between("2", "1"));
        rejects("minBalance must be 0", () -> new Terms(null, BigDecimal.ONE, null, true, Metadata.NONE));
        rejects(
                "name must be at most 500",
                () -> new Terms("x".repeat(501), BigDecimal.ZERO, null, false, Metadata.NONE));
        assertThat(between("1", "1.0").maxBalance()).isEqualTo(BigDecimal.ONE);
        assertThat(new Terms(null, BigDecimal.ZERO, new BigDecimal("-1"), true, Metadata.NONE).maxBalance())
                .isNegative();
    }

    @Test
    void aFrozenAccountThawsAndAClosedOneIsEmptyAndFinal() {
        AccountId spare = ledger.open("spare", "USD", Terms.DEFAULT);
        assertThat(ledger.run(make(spare, AccountStatus.FROZEN)).replayed()).isFalse();
        assertThat(json(ledger.last().fact().data())).contains("'status':'frozen'");
        assertThat(ledger.run(make(spare, AccountStatus.FROZEN)).replayed()).isTrue();
        assertThat(ledger.refusal(pay(rich, spare, "1"))).startsWith("account_frozen {account=spare");
        ledger.run(make(spare, AccountStatus.OPEN));

        Hold hold = ledger.run(new PlaceHold(rich, spare, Amount.of("1"), null, null, Metadata.NONE))
                .orElseThrow();
        assertThat(ledger.refusal(make(spare, AccountStatus.CLOSED)))
                .isEqualTo("account_not_empty {account=spare, balance=0.00, openHolds=1}");
        ledger.run(new ReleaseHold(hold.key()));
        assertThat(ledger.refusal(make(rich, AccountStatus.CLOSED))).startsWith("account_not_empty");
        assertThat(ledger.last().fact().type()).isEqualTo("account.refused");

        ledger.run(make(spare, AccountStatus.CLOSED)).orElseThrow();
        assertThat(ledger.refusal(make(spare, AccountStatus.OPEN))).startsWith("account_closed");
        rejects("There is no account nobody", () -> ledger.run(make(new AccountId("nobody"), AccountStatus.OPEN)));
        rejects("id names a built-in", () -> make(AccountId.world(USD), AccountStatus.FROZEN));
    }

    @Test
    void anAssetIsDefinedOnceAndBringsItsWorldAccount() {
        Asset gems = new Asset(new AssetCode("GEMS"), 3);
        assertThat(ledger.run(new DefineAsset(gems)).replayed()).isFalse();
        assertThat(ledger.run(new DefineAsset(gems))).isEqualTo(new Outcome.Done<>(gems, true));
        rejects("The asset USD already exists", () -> ledger.run(new DefineAsset(new Asset(USD, 3))));
        rejects("code must not start with item:", () -> new DefineAsset(new Asset(new AssetCode("item:x"), 0)));

        assertThat(ledger.legs(pay(AccountId.world(gems.code()), ledger.open("mine", "GEMS", Terms.DEFAULT), "1")))
                .containsExactly("world:GEMS>mine 1.000");
        assertThat(ledger.refusal(pay(new AccountId("world:gems"), rich, "1")))
                .startsWith("account_not_found {account=world:gems");
        assertThat(ledger.refusal(pay(rich, new AccountId("mine"), "1")))
                .isEqualTo("asset_mismatch {account=mine, actual=GEMS, expected=USD, leg=0}");
    }
}
