package io.tallyport.domain.order;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Amount;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Changes an item for later orders; null keeps a value. Another seller must hold the same asset, unless a price comes with it. */
public record AmendItem(
        Sku sku,
        @Nullable String name,
        @Nullable Amount price,
        @Nullable AccountId seller) implements Command<Item.Stocked> {
    public AmendItem {
        if (name != null) {
            Text.checkPresent("name", name, Text.MAX_NAME);
        }
    }

    @Override
    public String subject() {
        return "item";
    }

    @Override
    public void declare(Needs needs) {
        needs.want(sku).ifPresent(item -> needs.want(item.seller()));
        needs.want(sku.stock());
        if (seller != null) {
            needs.want(seller);
        }
    }

    @Override
    public Decision<Item.Stocked> decide(Book book) {
        Item old = book.find(sku).orElseThrow(() -> Rejection.notFound("item", sku));
        return Item.offer(
                book,
                sku,
                requireNonNullElse(name, old.name()),
                price == null ? old.price().value() : price.value(),
                requireNonNullElse(seller, old.seller()),
                item -> {
                    if (price == null
                            && !item.price().asset().equals(old.price().asset())) {
                        return Refusal.Code.ASSET_MISMATCH
                                .because(
                                        "The item is priced in " + old.price().asset() + " and account " + item.seller()
                                                + " holds " + item.price().asset() + ". Give a new price too.",
                                        "account",
                                        item.seller(),
                                        "expected",
                                        old.price().asset(),
                                        "actual",
                                        item.price().asset())
                                .decision();
                    }
                    return item.equals(old)
                            ? Decision.unchanged(old.stocked(book))
                            : Decision.accept(item.stocked(book), List.of(item), item.fact("item.updated"));
                });
    }
}
