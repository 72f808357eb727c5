package io.tallyport.application.verification;

import io.tallyport.application.memory.Footprint;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.order.Item;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Items, and that each has its built-in accounts. */
final class ItemCheck extends RecordCheck<Item> {
    private final RecordChecks stores;

    ItemCheck(Head head, Findings findings, RecordChecks stores) {
        super(head, findings, stores.events(), "item", "sku");
        this.stores = stores;
    }

    @Override
    List<Item> find(List<String> ids) {
        return stores.items().find(head.ledger(), ids);
    }

    @Override
    List<Item> rowsAfter(Optional<Item> last) {
        return stores.items().list(head.ledger(), last.map(this::id).orElse(""), Footprint.ROWS_PER_PAGE);
    }

    @Override
    String id(Item row) {
        return row.sku().value();
    }

    @Override
    Map<String, Object> data(Item row) {
        return row.data();
    }

    @Override
    void checkRows(List<Item> rows) {
        stores.requireAccounts(
                head.ledger(),
                rows.stream().flatMap(row -> row.sku().accounts().stream()).map(Account::id),
                findings);
    }
}
