package io.tallyport.domain.money;

import io.tallyport.domain.input.Rejection;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A signed quantity of one asset, in major units at that asset's scale. {@link Asset#money} makes one. */
public record Money(AssetCode asset, BigDecimal value) {
    /** Of an amount or a balance, in minor units. */
    public static final int MAX_DIGITS = 38;

    /** An amount of an ISO 4217 currency, such as {@code Money.of("12.50", "USD")}. Nothing is rounded. */
    public static Money of(String amount, String currency) {
        return of(Amount.decimal("amount", amount), currency);
    }

    public static Money of(BigDecimal amount, String currency) {
        Asset asset = Asset.iso(new AssetCode(currency))
                .orElseThrow(() -> Rejection.invalid(
                        "currency", "must be an ISO 4217 code. Asset.money makes amounts of other assets"));
        BigDecimal value = Amount.bounded("amount", amount);
        if (asset.check("amount", value).isPresent()) {
            throw Rejection.invalid("amount", "must have at most " + asset.scale() + " decimals in " + currency);
        }
        return asset.money(value);
    }

    /** So many hundredths of this, to the minor unit: {@code price.percent("2.9", RoundingMode.HALF_UP)}. */
    public Money percent(String percentage, RoundingMode rounding) {
        return percent(Amount.decimal("percent", percentage), rounding);
    }

    public Money percent(BigDecimal percentage, RoundingMode rounding) {
        return new Money(
                asset,
                value.multiply(Amount.bounded("percent", percentage))
                        .movePointLeft(2)
                        .setScale(value.scale(), rounding));
    }

    public Money plus(Money other) {
        return new Money(asset, value.add(valueOf(other)));
    }

    public Money minus(Money other) {
        return new Money(asset, value.subtract(valueOf(other)));
    }

    public Money times(long factor) {
        return new Money(asset, value.multiply(BigDecimal.valueOf(factor)));
    }

    public Money negated() {
        return new Money(asset, value.negate());
    }

    public Money min(Money other) {
        return other.isBelow(this) ? other : this;
    }

    public Money max(Money other) {
        return isBelow(other) ? other : this;
    }

    public boolean isBelow(Money other) {
        return value.compareTo(valueOf(other)) < 0;
    }

    public boolean isZero() {
        return value.signum() == 0;
    }

    public boolean isPositive() {
        return value.signum() > 0;
    }

    public boolean hasTooManyDigits() {
        return value.precision() > MAX_DIGITS;
    }

    /** Divides by largest remainder, ties going to the earlier share. The shares add up to this exactly. */
    public List<Money> split(List<BigDecimal> weights) {
        BigDecimal total = weights.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal units = new BigDecimal(value.unscaledValue());
        List<BigDecimal[]> parts = weights.stream()
                .map(weight -> units.multiply(weight).divideAndRemainder(total))
                .toList();
        int left = parts.stream()
                .map(part -> part[0])
                .reduce(units, BigDecimal::subtract)
                .intValueExact();
        Set<Integer> roundedUp = IntStream.range(0, parts.size())
                .boxed()
                .sorted(Comparator.comparing((Integer i) -> parts.get(i)[1]).reversed())
                .limit(left)
                .collect(Collectors.toSet());
        return IntStream.range(0, parts.size())
                .mapToObj(i -> parts.get(i)[0]
                        .toBigIntegerExact()
                        .add(roundedUp.contains(i) ? BigInteger.ONE : BigInteger.ZERO))
                .map(share -> new Money(asset, new BigDecimal(share, value.scale())))
                .toList();
    }

    private BigDecimal valueOf(Money other) {
        if (!asset.equals(other.asset)) {
            throw new IllegalArgumentException("Cannot combine " + asset + " with " + other.asset);
        }
        return other.value;
    }

    /** With its asset, for messages. */
    public String describe() {
        return this + " " + asset;
    }

    @Override
    public String toString() {
        return value.toPlainString();
    }
}
