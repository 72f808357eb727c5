package io.tallyport.application.order;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.order.Item;
import java.util.Collection;
import java.util.List;

/** The {@code items} table. Stock is not in it: stock is the balance of an account. */
@StoragePort
public interface ItemStore {
    @Writes
    void insert(LedgerId ledger, List<Item> items);

    @Writes
    void update(LedgerId ledger, List<Item> items);

    List<Item> find(LedgerId ledger, Collection<String> skus);

    List<Item> list(LedgerId ledger, String after, int limit);
}
