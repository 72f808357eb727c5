package io.tallyport.jpa.order;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.order.Item;
import io.tallyport.domain.order.Sku;
import io.tallyport.jpa.support.NamedKey;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.math.BigDecimal;

@Entity
@Table(name = "items")
class ItemEntity {
    @EmbeddedId
    @AttributeOverride(name = "id", column = @Column(name = "sku"))
    private NamedKey pk;

    private String name;
    private BigDecimal price;
    private String asset;
    private String seller;

    ItemEntity() {}

    ItemEntity(LedgerId ledger, Item item) {
        pk = new NamedKey(ledger, item.sku());
        name = item.name();
        price = item.price().value();
        asset = item.price().asset().value();
        seller = item.seller().value();
    }

    Item toItem() {
        return new Item(new Sku(pk.id()), name, new Money(new AssetCode(asset), price), new AccountId(seller));
    }
}
