package io.tallyport.jpa.account;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.Usage;
import jakarta.persistence.Embeddable;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The columns of an account that transfers and holds change. */
@Embeddable
record AccountFigures(
        BigDecimal balance,
        BigDecimal held,
        long version,
        long openHolds,
        @Nullable BigDecimal floorBound,
        @Nullable String usage) {
    AccountFigures(Account account) {
        this(
                account.balance().value(),
                account.held().value(),
                account.version(),
                account.openHolds(),
                account.bound(),
                Usage.text(account.usage()));
    }
}
