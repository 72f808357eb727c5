package io.tallyport.application.asset;

import io.tallyport.application.write.Shelf;
import io.tallyport.domain.ledger.Change;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import java.util.List;

/** Assets for the writer. An asset never changes. */
public record AssetShelf(AssetStore assets) implements Shelf<AssetCode, Asset> {
    @Override
    public Class<Asset> type() {
        return Asset.class;
    }

    @Override
    public List<Asset> load(LedgerId ledger, List<AssetCode> keys) {
        return assets.find(ledger, keys.stream().map(AssetCode::value).toList());
    }

    @Override
    public void store(LedgerId ledger, List<Change<Asset>> changes) {
        Shelf.storeIf(changes, change -> change.before() == null, added -> assets.insert(ledger, added));
    }
}
