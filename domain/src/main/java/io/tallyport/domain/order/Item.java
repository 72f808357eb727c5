package io.tallyport.domain.order;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.Note;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.ledger.Stored;
import io.tallyport.domain.money.Money;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Something for sale, priced in its seller's asset. */
public record Item(Sku sku, String name, Money price, AccountId seller) implements Stored {
    /** An item and how many are on the shelf. */
    public record Stocked(Item item, BigInteger stock) {
        public static Stocked of(Item item, Account stock) {
            return new Stocked(item, stock.available().value().toBigIntegerExact());
        }
    }

    @Override
    public Sku key() {
        return sku;
    }

    Stocked stocked(Book book) {
        return Stocked.of(this, book.find(sku.stock()).orElseThrow());
    }

    Fact fact(String type) {
        return new Note(type, data());
    }

    /** The item as its events tell it. */
    public Map<String, Object> data() {
        return Json.object("sku", sku, "name", name, "price", price, "asset", price.asset(), "seller", seller);
    }

    /** Checks an offer against its seller, and hands the item to {@code next}. */
    static Decision<Stocked> offer(
            Book book,
            Sku sku,
            String name,
            BigDecimal price,
            AccountId seller,
            Function<Item, Decision<Stocked>> next) {
        Account account = book.find(seller).orElse(null);
        if (account == null) {
            return seller.notFound().decision();
        }
        Optional<Refusal> refusal = account.asset().check("price", price);
        return refusal.isPresent()
                ? refusal.get().decision()
                : next.apply(new Item(sku, name, account.asset().money(price), seller));
    }
}
