package io.tallyport.jpa.asset;

import io.tallyport.application.asset.AssetStore;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Asset;
import io.tallyport.jpa.support.Jpql;
import io.tallyport.jpa.support.Sessions;
import java.util.Collection;
import java.util.List;

class JpaAssetStore implements AssetStore {
    private final Sessions sessions;

    JpaAssetStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void insert(LedgerId ledger, List<Asset> assets) {
        sessions.insert(assets, asset -> new AssetEntity(ledger, asset));
    }

    @Override
    public List<Asset> find(LedgerId ledger, Collection<String> codes) {
        return where(ledger, "is_among(a.pk.id, :codes)")
                .withTexts("codes", codes)
                .list(AssetEntity::toAsset);
    }

    @Override
    public List<Asset> list(LedgerId ledger, String after, int limit) {
        return where(ledger, "a.pk.id > :after order by a.pk.id")
                .with("after", after)
                .limit(limit)
                .list(AssetEntity::toAsset);
    }

    private Jpql<AssetEntity> where(LedgerId ledger, String rest) {
        return sessions.select(AssetEntity.class, ledger, "from AssetEntity a where a.pk.ledger = :ledger and " + rest);
    }
}
