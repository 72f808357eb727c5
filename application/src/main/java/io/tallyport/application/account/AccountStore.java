package io.tallyport.application.account;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.ledger.LedgerId;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The {@code accounts} table. */
@StoragePort
public interface AccountStore {
    /** An asset's number of accounts, the sum of its positive balances, and the sum of all, which must be zero. */
    record AssetTotal(String asset, long accounts, BigDecimal circulating, BigDecimal net) {}

    @Writes
    void insert(LedgerId ledger, List<Account> accounts);

    /** Stores everything but id and asset. */
    @Writes
    void update(LedgerId ledger, List<Account> accounts);

    /** Stores balance, held, version, open holds, bound and usage: what a transfer or a hold changes. */
    @Writes
    void updateBalances(LedgerId ledger, List<Account> accounts);

    List<Account> find(LedgerId ledger, Collection<String> ids);

    /** In order of id. */
    List<Account> search(LedgerId ledger, AccountQuery query, String after, int limit);

    /** In order of asset. */
    List<AssetTotal> totals(LedgerId ledger);

    /** The first so many. */
    default List<AssetTotal> firstTotals(LedgerId ledger, int limit) {
        return totals(ledger).stream().limit(limit).toList();
    }

    /** Like {@link #totals}, of the accounts whose ids are above {@code after} and below {@code before}, without stock. */
    default List<AssetTotal> totalsBetween(LedgerId ledger, String after, String before) {
        Map<String, AssetTotal> sums = new TreeMap<>();
        scan(ledger, AccountQuery.withPrefix(null)).forEach(account -> {
            BigDecimal balance = account.balance().value();
            if (account.id().value().compareTo(after) > 0
                    && account.id().value().compareTo(before) < 0
                    && !account.asset().code().isStock()) {
                AssetTotal one =
                        new AssetTotal(account.asset().code().value(), 1, balance.max(BigDecimal.ZERO), balance);
                sums.merge(
                        one.asset(),
                        one,
                        (sum, next) -> new AssetTotal(
                                sum.asset(),
                                sum.accounts() + 1,
                                sum.circulating().add(next.circulating()),
                                sum.net().add(balance)));
            }
        });
        return List.copyOf(sums.values());
    }

    default Scan<Account> scan(LedgerId ledger, AccountQuery query) {
        return new Scan<>(
                Footprint.ROWS_PER_PAGE,
                last -> search(
                        ledger, query, last.map(account -> account.id().value()).orElse(""), Footprint.ROWS_PER_PAGE));
    }
}
