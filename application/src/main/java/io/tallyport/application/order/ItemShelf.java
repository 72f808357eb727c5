package io.tallyport.application.order;

import io.tallyport.application.write.Shelf;
import io.tallyport.domain.ledger.Change;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.order.Item;
import io.tallyport.domain.order.Sku;
import java.util.List;

/** Items for the writer. */
public record ItemShelf(ItemStore items) implements Shelf<Sku, Item> {
    @Override
    public Class<Item> type() {
        return Item.class;
    }

    @Override
    public List<Item> load(LedgerId ledger, List<Sku> keys) {
        return items.find(ledger, keys.stream().map(Sku::value).toList());
    }

    @Override
    public void store(LedgerId ledger, List<Change<Item>> changes) {
        Shelf.insertOrUpdate(changes, added -> items.insert(ledger, added), amended -> items.update(ledger, amended));
    }
}
