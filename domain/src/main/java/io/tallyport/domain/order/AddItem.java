package io.tallyport.domain.order;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Asset;
import java.util.List;

/** Adds an item to the catalogue, with no stock. Asking again for the same item is no change. */
public record AddItem(Sku sku, String name, Amount price, AccountId seller) implements Command<Item.Stocked> {
    public AddItem {
        Text.checkPresent("name", name, Text.MAX_NAME);
    }

    @Override
    public String subject() {
        return "item";
    }

    @Override
    public void declare(Needs needs) {
        needs.want(sku);
        needs.want(sku.stock());
        needs.want(seller);
    }

    @Override
    public Decision<Item.Stocked> decide(Book book) {
        Item existing = book.find(sku).orElse(null);
        if (existing != null) {
            if (!new AddItem(sku, existing.name(), new Amount(existing.price().value()), existing.seller())
                    .equals(this)) {
                throw Rejection.alreadyExists("item", sku);
            }
            return Decision.unchanged(existing.stocked(book));
        }
        return Item.offer(book, sku, name, price.value(), seller, item -> {
            Asset units = sku.asset();
            Account stock = Account.open(sku.stock(), units, Terms.DEFAULT);
            return Decision.accept(
                    Item.Stocked.of(item, stock),
                    List.of(units, Account.world(units), stock, Account.open(sku.sold(), units, Terms.DEFAULT), item),
                    item.fact("item.added"));
        });
    }
}
