package io.tallyport.domain.input;

import static io.tallyport.domain.ledger.MemoryLedger.rejects;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.order.Sku;
import io.tallyport.domain.transfer.Memo;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each limit, from both sides. */
class SmallTypesTest {
    private static void upTo(int length, Function<String, ?> type) {
        assertThat(type.apply("A".repeat(length))).hasToString("A".repeat(length));
        assertThatThrownBy(() -> type.apply("A".repeat(length + 1))).isInstanceOf(Rejection.class);
        assertThatThrownBy(() -> type.apply("")).isInstanceOf(Rejection.class);
    }

    @Test
    void namesHaveALength() {
        upTo(128, AccountId::new);
        upTo(100, Sku::new);
        upTo(64, LedgerId::new);
        upTo(32, AssetCode::new);
        upTo(255, IdempotencyKey::new);
    }

    @Test
    void identifiersStartWithALetterOrDigitAndAreAscii() {
        assertThat(List.of(new AccountId("0_.:@-z"), new AssetCode("Z0_.-A"), new AssetCode("item:a")))
                .hasSize(3);
        Stream.of("_a", "a b", "é", "a\u0080").forEach(bad -> rejects("id must be 1 to 128", () -> new AccountId(bad)));
        Stream.of("0A", "usd", "A:", "@", "[", "item:a b")
                .forEach(bad -> rejects("asset must be 1 to", () -> new AssetCode(bad)));
    }

    @Test
    void textIsCountedInCharactersAndMustBeStorable() {
        assertThat(new Memo("😀".repeat(2000), Metadata.NONE, null).description())
                .hasSize(4000);
        rejects("description must be at most 2000", () -> new Memo("x".repeat(2001), Metadata.NONE, null));
        rejects("f must not contain U+0000", () -> Text.check("f", "a\0", 9));
        Stream.of(Character.MIN_SURROGATE, Character.MAX_SURROGATE)
                .forEach(half -> rejects("f must not contain half", () -> Text.check("f", "a" + half, 9)));
    }

    @Test
    void metadataHasAtMost8KiBOfNamedStrings() {
        assertThat(Metadata.of(Map.of("k", "x".repeat(8184))).bytes()).isEqualTo(8192);
        rejects("metadata must be at most 8 KiB", () -> Metadata.of(Map.of("k", "x".repeat(8185))));
        rejects("metadata must map non-empty", () -> Metadata.of(Map.of("", "v")));
        rejects("metadata must not contain", () -> Metadata.of(Map.of("\0", "v")));
        rejects("metadata must not contain", () -> Metadata.of(Map.of("k", "\0")));
        rejects(
                "metadata must map non-empty",
                () -> Metadata.stored("{\"k\": 1}").values().size());
        assertThat(Metadata.stored("{\"b\": \"2\", \"a\": \"1\"}").jsonOrNull()).isEqualTo("{\"a\":\"1\",\"b\":\"2\"}");
        assertThat(Metadata.stored("{\"a\": \"1\"}").values().get("a")).isEqualTo("1");
        assertThat(Metadata.of(Map.of("a", "1"))).isNotEqualTo(Metadata.of(Map.of("a", "2")));
        assertThat(List.of(Metadata.stored("{}"), Metadata.stored(null), Metadata.of(null)))
                .containsOnly(Metadata.NONE)
                .allMatch(none -> none.jsonOrNull() == null);
    }

    @Test
    void amountsScalesAndTimesHaveBounds() {
        assertThat(Amount.of("9".repeat(38))).hasToString("9".repeat(38));
        rejects("amount must have at most 38", () -> Amount.of("1" + "0".repeat(38)));
        rejects("amount must be above zero", () -> Amount.of("0.0"));
        rejects("amount must be a decimal", () -> Amount.of("1e3"));
        rejects("amount must be a decimal", () -> Amount.of("0." + "0".repeat(98) + "1"));
        rejects("scale must be from 0", () -> new Asset(new AssetCode("X"), 19));
        rejects("scale must be from 0", () -> new Asset(new AssetCode("X"), -1));
        assertThat(Asset.iso(new AssetCode("XAU"))).isEmpty();
        rejects("t must be in the years", () -> Times.checked("t", Instant.parse("1899-12-31T23:59:59Z")));
        rejects("t must be in the years", () -> Times.checked("t", Instant.parse("9999-12-31T23:59:59.9999991Z")));
        rejects("status must be one of open, frozen, closed", () -> Coded.parse(AccountStatus.class, "status", "OPEN"));
    }

    @Test
    void aPercentageIsRoundedAsNamedAndMoneyNeverIs() {
        Money price = Money.of("12.5", "USD");
        assertThat(Stream.of(RoundingMode.HALF_UP, RoundingMode.HALF_EVEN, RoundingMode.DOWN)
                        .map(rounding -> price.percent("1", rounding).describe()))
                .containsExactly("0.13 USD", "0.12 USD", "0.12 USD");
        rejects("amount must have at most 0 decimals in JPY", () -> Money.of("0.5", "JPY"));
        rejects("currency must be an ISO 4217", () -> Money.of("1", "GEMS"));
    }

    @Test
    void aRejectionNamesItsPlaceInTheRequest() {
        assertThat(Rejection.invalid("amount", "is wrong").within("legs[1]")).hasMessage("legs[1].amount is wrong");
        assertThat(Rejection.notFound("account", "a").within("legs").field()).isEqualTo("legs");
        assertThat(Rejection.invalid("a", "b").getStackTrace()).isEmpty();
        assertThat(Rejection.invalid("a", "b").traced().getStackTrace()).isNotEmpty();
    }
}
