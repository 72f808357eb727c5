package io.tallyport.application.asset;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Asset;
import java.util.Collection;
import java.util.List;

/** The {@code assets} table: a ledger's own assets, and the currencies that it has used. */
@StoragePort
public interface AssetStore {
    @Writes
    void insert(LedgerId ledger, List<Asset> assets);

    List<Asset> find(LedgerId ledger, Collection<String> codes);

    List<Asset> list(LedgerId ledger, String after, int limit);
}
