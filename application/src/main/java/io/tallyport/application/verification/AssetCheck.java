package io.tallyport.application.verification;

import io.tallyport.application.asset.AssetStore;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.order.ItemStore;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Assets that were defined. Currencies and stock come with their accounts, and are checked against those. */
final class AssetCheck extends RecordCheck<Asset> {
    private final AssetStore assets;
    private final ItemStore items;
    private final Set<AssetCode> currencies;

    AssetCheck(Head head, Findings findings, RecordChecks stores, Set<AssetCode> currencies) {
        super(head, findings, stores.events(), "asset", "code");
        this.assets = stores.assets();
        this.items = stores.items();
        this.currencies = currencies;
    }

    @Override
    List<Asset> find(List<String> ids) {
        return assets.find(head.ledger(), ids);
    }

    @Override
    List<Asset> rowsAfter(Optional<Asset> last) {
        return assets.list(head.ledger(), last.map(this::id).orElse(""), Footprint.ROWS_PER_PAGE);
    }

    @Override
    String id(Asset row) {
        return row.code().value();
    }

    @Override
    Map<String, Object> data(Asset row) {
        return Json.object("code", row.code(), "scale", row.scale());
    }

    @Override
    boolean hasEvents(Asset row) {
        return !row.code().isStock() && !currencies.contains(row.code());
    }

    @Override
    void checkRows(List<Asset> rows) {
        Set<String> skus = rows.stream()
                .filter(row -> row.code().isStock())
                .map(row -> id(row).substring(AssetCode.STOCK_PREFIX.length()))
                .collect(Collectors.toSet());
        items.find(head.ledger(), skus).forEach(item -> skus.remove(item.sku().value()));
        skus.forEach(sku -> mismatch(AssetCode.STOCK_PREFIX + sku, "is stored, and its item is not"));
    }
}
