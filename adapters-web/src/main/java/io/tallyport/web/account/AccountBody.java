package io.tallyport.web.account;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.label.Labelled;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An account as it stands. */
record AccountBody(
        AccountId id,
        AssetCode asset,
        @Nullable String name,
        Money balance,
        Money held,
        Money available,
        long version,
        AccountStatus status,
        Money minBalance,
        @Nullable Money maxBalance,
        boolean unlimitedOverdraft,
        Map<String, String> metadata,
        @Nullable List<LimitBody> limits,

        @Nullable List<UsageBody> usage,

        @Nullable Money alertBelow,
        @Nullable Map<String, String> labels,

        @Nullable List<String> warnings) {
    record UsageBody(Money amount, long count, @Nullable Instant windowEnd) {}

    static AccountBody of(Labelled<Account> labelled, Instant now, List<String> warnings) {
        Account account = labelled.record();
        Terms terms = account.terms();
        Asset asset = account.asset();
        BigDecimal threshold = account.rules().alertBelow();
        return new AccountBody(
                account.id(),
                asset.code(),
                terms.name(),
                account.balance(),
                account.held(),
                account.available(),
                account.version(),
                account.status(),
                account.floor(),
                account.ceiling(),
                terms.unlimitedOverdraft(),
                terms.metadata().values(),
                account.hasLimits()
                        ? account.rules().limits().stream()
                                .map(limit -> LimitBody.of(limit, asset))
                                .toList()
                        : null,
                account.hasLimits()
                        ? account.usageAt(now).stream()
                                .map(used -> new UsageBody(
                                        asset.money(used.amount()),
                                        used.count(),
                                        used.end().isAfter(now) ? used.end() : null))
                                .toList()
                        : null,
                threshold == null ? null : asset.money(threshold),
                labelled.labels().orNull(),
                warnings.isEmpty() ? null : warnings);
    }
}
