package io.tallyport.domain.money;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.domain.ledger.Refusal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class MoneyProperties {
    private static final AssetCode CODE = new AssetCode("XTS");

    @Provide
    Arbitrary<Money> money() {
        return Combinators.combine(
                        Arbitraries.bigIntegers()
                                .between(BigInteger.ONE, BigInteger.TEN.pow(38).subtract(BigInteger.ONE)),
                        Arbitraries.integers().between(0, 18))
                .as((units, scale) -> new Money(CODE, new BigDecimal(units, scale)));
    }

    @Provide
    Arbitrary<List<BigDecimal>> weights() {
        return Arbitraries.bigDecimals()
                .between(new BigDecimal("0.01"), new BigDecimal("1000"))
                .list()
                .ofMinSize(1)
                .ofMaxSize(12);
    }

    @Property(seed = "1", tries = 300)
    void anAmountSurvivesBeingWrittenAndRead(@ForAll("money") Money money) {
        Asset asset = new Asset(CODE, money.value().scale());
        BigDecimal read = Amount.of(money.toString()).value();
        assertThat(asset.check("amount", read)).isEmpty();
        assertThat(asset.money(read)).isEqualTo(money);
    }

    @Property(seed = "2", tries = 300)
    void oneDecimalTooManyIsRefusedAndNeverRounded(@ForAll("money") Money money) {
        Asset asset = new Asset(CODE, money.value().scale());
        assertThat(asset.check("amount", money.value().add(BigDecimal.valueOf(1, asset.scale() + 1)))
                        .map(Refusal::code))
                .contains(Refusal.Code.TOO_MANY_DECIMALS);
    }

    @Property(seed = "3", tries = 300)
    void sharesAddUpAndEachIsWithinOneMinorUnitOfItsDue(
            @ForAll("money") Money money, @ForAll("weights") List<BigDecimal> weights) {
        List<Money> shares = money.split(weights);
        BigDecimal total = weights.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        assertThat(shares.stream().reduce(Money::plus)).contains(money);
        for (int i = 0; i < shares.size(); i++) {
            BigDecimal error = shares.get(i)
                    .value()
                    .multiply(total)
                    .subtract(money.value().multiply(weights.get(i)))
                    .abs();
            assertThat(error).isLessThan(money.value().ulp().multiply(total));
        }
    }

    @Example
    void tiesGoToTheEarlierShare() {
        assertThat(new Money(CODE, new BigDecimal("2.50"))
                        .split(Stream.of(50, 45, 5).map(BigDecimal::valueOf).toList()))
                .map(Money::toString)
                .containsExactly("1.25", "1.13", "0.12");
    }

    @Example
    void assetsDoNotMix() {
        assertThatThrownBy(() -> new Money(CODE, BigDecimal.ONE).plus(new Money(new AssetCode("USD"), BigDecimal.ONE)))
                .hasMessage("Cannot combine XTS with USD");
    }
}
