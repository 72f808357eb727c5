package io.tallyport.domain.order;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Stored;
import io.tallyport.domain.money.Amount;
import java.math.BigInteger;
import java.util.ArrayList;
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
            List<Stored> records = new ArrayList<>(List.of(sku.asset()));
            records.addAll(sku.accounts());
            records.add(item);
            return Decision.accept(new Item.Stocked(item, BigInteger.ZERO), records, item.fact("item.added"));
        });
    }
}
