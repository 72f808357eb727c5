package io.tallyport.jpa.asset;

import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.jpa.support.NamedKey;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;

@Entity
@Table(name = "assets")
class AssetEntity {
    @EmbeddedId
    @AttributeOverride(name = "id", column = @Column(name = "code"))
    private NamedKey pk;

    private int scale;

    AssetEntity() {}

    AssetEntity(LedgerId ledger, Asset asset) {
        pk = new NamedKey(ledger, asset.code());
        scale = asset.scale();
    }

    Asset toAsset() {
        return new Asset(new AssetCode(pk.id()), scale);
    }
}
