package io.tallyport.domain.money;

import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.ledger.Stored;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Something that accounts hold, and the number of decimals it has. A currency is stored when a ledger first uses it,
 * so that a later JDK's currency table cannot change its scale.
 */
public record Asset(AssetCode code, int scale) implements Stored {
    public static final int MAX_SCALE = 18;
    private static final Map<String, Integer> ISO_SCALES = Currency.getAvailableCurrencies().stream()
            .filter(currency -> currency.getDefaultFractionDigits() >= 0)
            .collect(Collectors.toUnmodifiableMap(Currency::getCurrencyCode, Currency::getDefaultFractionDigits));

    public Asset {
        if (scale < 0 || scale > MAX_SCALE) {
            throw Rejection.invalid("scale", "must be from 0 to " + MAX_SCALE);
        }
    }

    public static Optional<Asset> iso(AssetCode code) {
        return Optional.ofNullable(ISO_SCALES.get(code.value())).map(scale -> new Asset(code, scale));
    }

    public static Optional<Asset> find(Book book, AssetCode code) {
        return book.find(code).or(() -> iso(code));
    }

    @Override
    public AssetCode key() {
        return code;
    }

    public Money zero() {
        return new Money(code, BigDecimal.valueOf(0, scale));
    }

    /** Why {@code value} is no amount of this asset, if it is not. One with too many digits is rejected. */
    public Optional<Refusal> check(String field, @Nullable BigDecimal value) {
        if (value == null) {
            return Optional.empty();
        }
        if (value.signum() != 0 && value.precision() - value.scale() + scale > Money.MAX_DIGITS) {
            throw Rejection.invalid(
                    field, "must have at most " + Money.MAX_DIGITS + " digits in minor units of " + code);
        }
        if (value.scale() > scale && value.stripTrailingZeros().scale() > scale) {
            return Optional.of(Refusal.Code.TOO_MANY_DECIMALS.because(
                    code + " has " + scale + " decimals, and " + value.toPlainString()
                            + " has more. Nothing is rounded.",
                    "asset",
                    code,
                    "scale",
                    scale,
                    "amount",
                    value));
        }
        return Optional.empty();
    }

    /** Throws unless {@code value} is exact at this scale. */
    public Money money(BigDecimal value) {
        return new Money(code, value.setScale(scale, RoundingMode.UNNECESSARY));
    }
}
