package io.tallyport.application.verification;

import io.tallyport.application.account.AccountQuery;
import io.tallyport.application.memory.Footprint;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.Activity;
import io.tallyport.domain.account.Limit;
import io.tallyport.domain.account.Usage;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.order.Sku;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Accounts' terms, rules and status, and the figures that follow from their history, their holds and their asset. */
final class AccountCheck extends RecordCheck<Account> {
    private final RecordChecks stores;

    /** The codes in use that could be currencies, whose rows in {@code assets} come with no event. */
    private final Set<AssetCode> currencies = new HashSet<>();

    AccountCheck(Head head, Findings findings, RecordChecks stores) {
        super(head, findings, stores.events(), "account", "id");
        this.stores = stores;
    }

    Set<AssetCode> currencies() {
        return currencies;
    }

    @Override
    List<Account> find(List<String> ids) {
        return stores.accounts().find(head.ledger(), ids);
    }

    @Override
    List<Account> rowsAfter(Optional<Account> last) {
        return stores.accounts()
                .search(
                        head.ledger(),
                        AccountQuery.withPrefix(null),
                        last.map(this::id).orElse(""),
                        Footprint.ROWS_PER_PAGE);
    }

    @Override
    String id(Account row) {
        return row.id().value();
    }

    @Override
    Map<String, Object> data(Account row) {
        return row.data();
    }

    @Override
    Set<String> incidental(Account row) {
        return Set.of("account", "available", "reason");
    }

    @Override
    boolean hasEvents(Account row) {
        return !row.id().isBuiltIn();
    }

    @Override
    void checkRows(List<Account> rows) {
        Map<String, Long> open = stores.holds()
                .openCounts(head.ledger(), rows.stream().map(this::id).toList());
        Map<AssetCode, Asset> assets = stores
                .assets()
                .find(
                        head.ledger(),
                        rows.stream()
                                .flatMap(row ->
                                        Stream.concat(Stream.of(row.asset().code()), row.id().worldAsset().stream()))
                                .map(AssetCode::value)
                                .distinct()
                                .toList())
                .stream()
                .collect(Collectors.toMap(Asset::code, asset -> asset));
        for (Account row : rows) {
            AssetCode code = row.asset().code();
            if (!row.asset().equals(assets.get(code))) {
                mismatch(
                        id(row),
                        "holds " + code + " with " + row.asset().scale() + " decimals, and no such asset is stored");
            }
            if (code.value().length() == 3) {
                currencies.add(code);
            }
            if (row.id().isBuiltIn()) {
                builtIn(row.id(), assets)
                        .ifPresentOrElse(
                                expected -> compare(row, null, expected.data()),
                                () -> mismatch(id(row), "is no built-in account"));
            }
            checkFigures(row, open.getOrDefault(id(row), 0L));
            checkUsage(row);
        }
    }

    private Optional<Account> builtIn(AccountId id, Map<AssetCode, Asset> assets) {
        if (id.worldAsset().isPresent()) {
            return id.worldAsset().map(assets::get).map(Account::world);
        }
        return findings.reading(
                        "The account " + id, null, () -> new Sku(id.value().replaceFirst("^world:(stock|sold):", "")))
                .flatMap(sku -> sku.accounts().stream()
                        .filter(account -> account.id().equals(id))
                        .findFirst());
    }

    private void checkFigures(Account row, long openHolds) {
        if (row.openHolds() != openHolds) {
            mismatch(id(row), "counts " + row.openHolds() + " open holds, and has " + openHolds);
        }
        if (row.balance().value().scale() != row.asset().scale()
                || row.held().value().scale() != row.asset().scale()) {
            mismatch(
                    id(row), "stores a figure that does not have " + row.asset().scale() + " decimals");
        }
        // A debit never takes the available balance below the floor, so the ratchet always stands at the lower of the
        // two.
        BigDecimal bound = row.terms().minBalance().min(row.available().value());
        if (row.terms().unlimitedOverdraft()
                ? row.bound() != null
                : (row.bound() == null || row.bound().compareTo(bound) != 0)) {
            mismatch(id(row), "stores a floor_bound that does not follow from its floor and balance");
        }
    }

    /** A window that has ended is never looked at again, so only the present ones matter. */
    private void checkUsage(Account row) {
        List<Limit> limits = row.rules().limits();
        if (row.usage().size() != limits.size()) {
            mismatch(
                    id(row),
                    "has " + limits.size() + " limits, and stores the usage of "
                            + row.usage().size());
            return;
        }
        for (int i = 0; i < limits.size(); i++) {
            Usage stored = row.usageAt(head.recordedAt()).get(i);
            Usage window = limits.get(i).window(head.recordedAt());
            Usage rebuilt = limits.get(i).hasWindow() && row.version() + row.openHolds() > 0
                    ? stores.activity()
                            .usage(
                                    head.ledger(),
                                    new Activity.Id(row.id(), limits.get(i).on(), window))
                    : window;
            if (!stored.start().equals(rebuilt.start())
                    || !stored.end().equals(rebuilt.end())
                    || stored.count() != rebuilt.count()
                    || stored.amount().compareTo(rebuilt.amount()) != 0) {
                mismatch(id(row), "stores " + stored + " for limit " + i + ", where its history gives " + rebuilt);
            }
        }
    }
}
