package io.tallyport.domain.account;

import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Asset;
import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What an account's owner decides about it.
 *
 * @param minBalance the floor that a debit may not take the available balance below, unless overdraft is unlimited
 * @param maxBalance the ceiling that a credit may not take the balance above
 */
public record Terms(
        @Nullable String name,
        BigDecimal minBalance,
        @Nullable BigDecimal maxBalance,
        boolean unlimitedOverdraft,
        Metadata metadata) {
    public static final Terms DEFAULT = new Terms(null, BigDecimal.ZERO, null, false, Metadata.NONE);

    public Terms {
        Text.check("name", name, Text.MAX_NAME);
        minBalance = Amount.bounded("minBalance", minBalance);
        maxBalance = maxBalance == null ? null : Amount.bounded("maxBalance", maxBalance);
        if (unlimitedOverdraft && minBalance.signum() != 0) {
            throw Rejection.invalid("minBalance", "must be 0 on an account with unlimitedOverdraft");
        }
        if (maxBalance != null && !unlimitedOverdraft && maxBalance.compareTo(minBalance) < 0) {
            throw Rejection.invalid("maxBalance", "must not be below minBalance");
        }
    }

    Optional<Refusal> check(Asset asset) {
        return asset.check("minBalance", minBalance).or(() -> asset.check("maxBalance", maxBalance));
    }
}
