package io.tallyport.jpa.order;

import io.tallyport.application.order.ItemStore;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.order.Item;
import io.tallyport.jpa.support.Sessions;
import java.util.Collection;
import java.util.List;

class JpaItemStore implements ItemStore {
    private static final String OF_LEDGER = "from ItemEntity i where i.pk.ledger = :ledger and ";
    private final Sessions sessions;

    JpaItemStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void insert(LedgerId ledger, List<Item> items) {
        sessions.insert(items, item -> new ItemEntity(ledger, item));
    }

    @Override
    public void update(LedgerId ledger, List<Item> items) {
        sessions.update(items, item -> new ItemEntity(ledger, item));
    }

    @Override
    public List<Item> find(LedgerId ledger, Collection<String> skus) {
        return sessions.select(ItemEntity.class, ledger, OF_LEDGER + "is_among(i.pk.id, :skus)")
                .withTexts("skus", skus)
                .list(ItemEntity::toItem);
    }

    @Override
    public List<Item> list(LedgerId ledger, String after, int limit) {
        return sessions.select(ItemEntity.class, ledger, OF_LEDGER + "i.pk.id > :after order by i.pk.id")
                .with("after", after)
                .limit(limit)
                .list(ItemEntity::toItem);
    }
}
