package io.tallyport.domain.transfer;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.money.Rounding;
import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One recipient's part of an amount. Fixed amounts and percentages come off first, and weights divide what is left. */
public sealed interface Portion {
    AccountId to();

    Map<String, Object> meaning();

    /** Exactly this much. */
    static Portion fixed(String to, String amount) {
        return new Fixed(new AccountId(to), Amount.of(amount));
    }

    /** So many hundredths of the whole amount, rounded half up. */
    static Percent percent(String to, String percent) {
        return new Percent(new AccountId(to), Amount.decimal("percent", percent), null, null, null, Rounding.HALF_UP);
    }

    /** What the others leave. Several such divide it equally. */
    static Portion rest(String to) {
        return new Weighted(new AccountId(to), Amount.of("1"));
    }

    /** A fixed amount. */
    record Fixed(AccountId to, Amount amount) implements Portion {
        @Override
        public Map<String, Object> meaning() {
            return Json.object("to", to, "amount", amount);
        }
    }

    /** A percentage of the whole, rounded; then {@code plus} is added, and the sum is kept from {@code min} to {@code max}. */
    record Percent(
            AccountId to,
            BigDecimal percent,
            @Nullable BigDecimal plus,
            @Nullable BigDecimal min,
            @Nullable BigDecimal max,
            Rounding rounding)
            implements Portion {
        public Percent {
            percent = Amount.bounded("percent", percent);
            if (percent.signum() < 0 || percent.compareTo(BigDecimal.valueOf(100)) > 0) {
                throw Rejection.invalid("percent", "must be from 0 to 100");
            }
            plus = plus == null || plus.signum() == 0 ? null : Amount.notNegative("plus", plus);
            min = Amount.notNegative("min", min);
            max = Amount.notNegative("max", max);
            if (min != null && max != null && max.compareTo(min) < 0) {
                throw Rejection.invalid("max", "must not be below min");
            }
        }

        public Percent plus(String amount) {
            return new Percent(to, percent, Amount.decimal("plus", amount), min, max, rounding);
        }

        public Percent atLeast(String amount) {
            return new Percent(to, percent, plus, Amount.decimal("min", amount), max, rounding);
        }

        public Percent atMost(String amount) {
            return new Percent(to, percent, plus, min, Amount.decimal("max", amount), rounding);
        }

        public Percent rounded(Rounding way) {
            return new Percent(to, percent, plus, min, max, way);
        }

        Money of(Money whole, Asset asset) {
            Money fee = whole.percent(percent, rounding.mode());
            fee = plus == null ? fee : fee.plus(asset.money(plus));
            fee = min == null ? fee : fee.max(asset.money(min));
            return max == null ? fee : fee.min(asset.money(max));
        }

        @Override
        public Map<String, Object> meaning() {
            return Json.object(
                    "to", to, "percent", percent, "plus", plus, "min", min, "max", max, "rounding", rounding.code());
        }
    }

    /** A part of what is left, by largest remainder. */
    record Weighted(AccountId to, Amount weight) implements Portion {
        @Override
        public Map<String, Object> meaning() {
            return Json.object("to", to, "weight", weight);
        }
    }
}
